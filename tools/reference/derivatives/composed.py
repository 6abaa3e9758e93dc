"""The functions that are made of the tails, to as many bits as differences need.

The families' own true values take doubles, between which there is no room for a step.
"""

from collections.abc import Callable

from flint import arb, ctx

from tools.reference.series import upper_factor
from tools.reference.tails import log_prefactor, tails


def _log_density(_bits: int, a: arb, x: arb) -> arb:
    return log_prefactor(a, x) + (a / x).log()


def _normal_tail(z: arb) -> arb:
    """Phi(-z)."""
    return (z / arb(2).sqrt()).erfc() / 2


def _upper_quantile(log_tail: arb, bits: int) -> arb:
    """The z with ln Phi(-z) = log_tail, by Newton's method."""
    z = (-2 * log_tail).sqrt().mid()
    for _ in range(40):
        tail = _normal_tail(z)
        density = (-z * z / 2).exp() / (2 * arb.pi()).sqrt()
        step = (tail.log() - log_tail) * tail / density
        z = (z + step).mid()
        if abs(step.mid()) < 2.0 ** -(bits // 2 + 20):
            return z
    raise ArithmeticError(f"no normal quantile for {log_tail}")


def _normal_score(bits: int, a: arb, x: arb, p_zero: arb) -> arb:
    point = tails(a, x, bits)
    above = (1 - p_zero) * point.ratio(False)
    if above.mid() < 0.5:
        return _upper_quantile(above.log(), bits)
    return -_upper_quantile((p_zero + (1 - p_zero) * point.ratio(True)).log(), bits)


def rough_score(*point: float) -> float:
    with ctx.workprec(400):
        return float(_normal_score(60, *map(arb, point)).mid())


def _log_interval(bits: int, a: arb, x0: arb, x1: arb) -> arb:
    start, end = tails(a, x0, bits), tails(a, x1, bits)
    outside = start.ratio(True) + end.ratio(False)
    return (-outside).log1p() if outside < 0.5 else start.rise_to(end).log()


def _expint_scaled(bits: int, p: arb, x: arb) -> arb:
    a = (1 - p).mid()
    return tails(a, x, bits).scaled(False) / a if a > 1 else upper_factor(a, x, bits)


def _expint(bits: int, p: arb, x: arb) -> arb:
    return _expint_scaled(bits, p, x) * (-x).exp()


def _score_target(_bits: int, _a: arb, z: arb, p_zero: arb) -> tuple[arb, bool]:
    tail = _normal_tail(z) if z > 0 else _normal_tail(-z) - p_zero
    return (tail / (1 - p_zero)).log(), not z > 0


def _interval_target(bits: int, a: arb, x0: arb, x1: arb, p: arb) -> tuple[arb, bool]:
    start, end = tails(a, x0, bits), tails(a, x1, bits)
    below, above = ((1 - p) * start.ratio(x) + p * end.ratio(x) for x in (True, False))
    lower = below.mid() < above.mid()
    return (below if lower else above).log(), lower


# Each takes the number of bits first.
FUNCTIONS: dict[str, Callable[..., arb]] = {
    "log_density": _log_density,
    "normal_score": _normal_score,
    "log_interval": _log_interval,
    "expint": _expint,
    "expint_scaled": _expint_scaled,
    "expn": lambda bits, n, x: _expint(bits, n.floor(), x),
    "exp1": lambda bits, x: _expint(bits, arb(1), x),
}
# For an inverse: the logarithm of a tail at its root, and whether that tail is P.
TARGETS: dict[str, Callable[..., tuple[arb, bool]]] = {
    "normal_score_inv": _score_target,
    "interval_inv": _interval_target,
}
