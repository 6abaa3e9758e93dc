"""The true values of the noncentral functions, for finite arguments in the domain."""

import math
from collections.abc import Callable
from functools import lru_cache

from flint import arb, ctx

from tools.reference.noncentral.tails import BITS, noncentral_tails
from tools.reference.tails import Tails

_GUARD_BITS = 50
_TOLERANCE = 2.0**-70


def true_value(name: str, *arguments: float, guess: float = math.nan) -> arb:
    """incgam's function `name` to 64 bits or more. A `guess` speeds up an inverse."""
    magnitude = math.frexp(max(1, *arguments))[1] * (2 if name == "marcumq" else 1)
    with ctx.workprec(BITS + _GUARD_BITS + magnitude):
        if name in _INVERSES:
            return _INVERSES[name](*arguments, guess)
        return _DIRECT[name](*arguments)


@lru_cache(maxsize=1)
def _tails(x: float, df: float, nc: float) -> Tails:
    """Cached, since several functions are usually wanted at one point."""
    return noncentral_tails(arb(df) / 2, arb(nc) / 2, arb(x) / 2)


def _marcum(a: float, b: float, m: float) -> arb:
    return noncentral_tails(arb(m), arb(a) ** 2 / 2, arb(b) ** 2 / 2).ratio(False)


def _deviate(log_p: arb, log_q: arb) -> arb:
    """It rises with P, and nearly in step with x however narrow the law."""
    return ((-log_q).sqrt() - (-log_p).sqrt()).mid()


def _root(point: tuple[float | None, ...], lower: bool, p: float, guess: float) -> arb:
    """The member of (x, df, nc) that is None, where the given tail is p."""
    wanted = _deviate(arb(p).log(), arb(-p).log1p()) * (1 if lower else -1)

    def excess(log_root: arb) -> arb:
        root = log_root.exp().mid()
        y, mu, lam = ((root if each is None else arb(each)) / 2 for each in point)
        tails = noncentral_tails(mu, lam, y)
        reached = _deviate(tails.log_ratio(True), tails.log_ratio(False))
        return (reached - wanted if point[0] is None else wanted - reached).mid()

    if 0 < guess < math.inf:
        return _zero_of(excess, arb(guess).log(), arb(2.0**-48)).exp()
    known = sum((arb(each) for each in point if each is not None), arb(0))
    return _zero_of(excess, known.log(), 1 / (1 + known).sqrt()).exp()


def _zero_of(rising: Callable[[arb], arb], start: arb, stride: arb) -> arb:
    """Bracket it by ever longer strides, then close in by the Pegasus method."""
    old, old_value = start, rising(start)
    stride = -stride if old_value > 0 else stride
    while (value := rising(new := old + stride)) * old_value > 0:
        old, old_value, stride = new, value, 3 * stride
        if abs(stride) > 1e4:
            raise ArithmeticError("there is no root")
    for _ in range(200):
        step = value * (old - new) / (value - old_value)
        following = (new + step).mid()
        if abs(step) < _TOLERANCE:
            return following
        following_value = rising(following)
        if following_value * value < 0:
            old, old_value = new, value
        else:
            old_value = (old_value * value / (value + following_value)).mid()
        new, value = following, following_value
    raise ArithmeticError(f"no convergence from {start}")


_DIRECT: dict[str, Callable[..., arb]] = {
    "ncx2_cdf": lambda *point: _tails(*point).ratio(True),
    "ncx2_sf": lambda *point: _tails(*point).ratio(False),
    "ncx2_logcdf": lambda *point: _tails(*point).log_ratio(True),
    "ncx2_logsf": lambda *point: _tails(*point).log_ratio(False),
    "chndtr": lambda *point: _tails(*point).ratio(True),
    "marcumq": _marcum,
}
_INVERSES: dict[str, Callable[..., arb]] = {
    "ncx2_ppf": lambda p, df, nc, guess: _root((None, df, nc), True, p, guess),
    "ncx2_isf": lambda q, df, nc, guess: _root((None, df, nc), False, q, guess),
    "chndtrix": lambda p, df, nc, guess: _root((None, df, nc), True, p, guess),
    "chndtridf": lambda x, p, nc, guess: _root((x, None, nc), True, p, guess),
    "chndtrinc": lambda x, df, p, guess: _root((x, df, None), True, p, guess),
}
