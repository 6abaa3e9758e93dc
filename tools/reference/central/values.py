"""The true value of P, Q and their relatives, for finite arguments in the domain."""

import math
from collections.abc import Callable
from functools import lru_cache, partial

from flint import arb, ctx

from tools.reference.roots import solve_for_a, solve_for_x, target_from_log
from tools.reference.series import upper_factor
from tools.reference.tails import Tails, log_prefactor, tails

# 11 bits beyond a double for fractions of an ulp, and 12 for the inverses, which
# magnify an error by up to |ln x|.
_BITS = 76
# For differences of two values, which cancel by up to 2^64.
_DIFFERENCE_BITS = _BITS + 64
_GUARD_BITS = 40


def true_value(name: str, *arguments: float, guess: float = math.nan) -> arb:
    """incgam's function `name` to 64 bits or more. A `guess` speeds up an inverse."""
    largest = max(abs(value) for value in (1.0, *arguments) if math.isfinite(value))
    bits = _DIFFERENCE_BITS if name == "interval" else _BITS
    with ctx.workprec(bits + _GUARD_BITS + math.frexp(largest)[1]):
        if name in _INVERSES:
            return _INVERSES[name](*arguments, guess)
        return _DIRECT[name](*arguments)


@lru_cache(maxsize=1)
def _tails(a: float, x: float) -> Tails:
    """Cached, since several functions are usually wanted at one point."""
    return tails(arb(a), arb(x), _BITS)


def _ratio(lower: bool, a: float, x: float) -> arb:
    return _tails(a, x).ratio(lower)


def _unnormalised(lower: bool, a: float, x: float) -> arb:
    if a > 0:
        return (_tails(a, x).log_ratio(lower) + arb(a).lgamma()).exp()
    return (a * arb(x).log() - x).exp() * upper_factor(arb(a), arb(x), _BITS)


def _log_d(a: float, x: float) -> arb:
    """ln Gamma(1 + a) needs every bit of a tiny a."""
    with ctx.workprec(ctx.prec - min(math.frexp(a)[1], 0)):
        return log_prefactor(arb(a), arb(x))


def _gammastar(a: float) -> arb:
    shape = arb(a)
    return 1 / (log_prefactor(shape, shape).exp() * (2 * arb.pi() * shape).sqrt())


def _interval(a: float, x0: float, x1: float) -> arb:
    start, end = (tails(arb(a), arb(x), _DIFFERENCE_BITS) for x in (x0, x1))
    return start.rise_to(end)


def _quantile(lower: bool, a: float, ratio: float, guess: float) -> arb:
    return solve_for_x(arb(a), target_from_log(lower, arb(ratio).log()), guess, _BITS)


def _log_quantile(lower: bool, a: float, log_ratio: float, guess: float) -> arb:
    return solve_for_x(arb(a), target_from_log(lower, arb(log_ratio)), guess, _BITS)


def _shape(lower: bool, x: float, ratio: float, guess: float) -> arb:
    return solve_for_a(arb(x), target_from_log(lower, arb(ratio).log()), guess, _BITS)


def _inverfc(y: float, guess: float) -> arb:
    """erfc(z) = Q(1/2, z^2) for z >= 0."""
    if y == 1:
        return arb(0)
    size = _quantile(False, 0.5, min(y, 2 - y), guess * guess).sqrt()
    return size if y < 1 else -size


_DIRECT: dict[str, Callable[..., arb]] = {
    "P": partial(_ratio, True),
    "Q": partial(_ratio, False),
    "logP": lambda a, x: _tails(a, x).log_ratio(True),
    "logQ": lambda a, x: _tails(a, x).log_ratio(False),
    "Pscaled": lambda a, x: _tails(a, x).scaled(True),
    "Qscaled": lambda a, x: _tails(a, x).scaled(False),
    "D": lambda a, x: log_prefactor(arb(a), arb(x)).exp(),
    "logD": _log_d,
    "dP_dx": lambda a, x: log_prefactor(arb(a), arb(x)).exp() * a / x,
    "gammastar": _gammastar,
    "lower": partial(_unnormalised, True),
    "upper": partial(_unnormalised, False),
    "interval": _interval,
}

_INVERSES: dict[str, Callable[..., arb]] = {
    "Pinv": partial(_quantile, True),
    "Qinv": partial(_quantile, False),
    "PQinv": lambda a, p, q, guess: _quantile(p <= q, a, min(p, q), guess),
    "logPinv": partial(_log_quantile, True),
    "logQinv": partial(_log_quantile, False),
    "Pinv_a": partial(_shape, True),
    "Qinv_a": partial(_shape, False),
    "inverfc": _inverfc,
}
