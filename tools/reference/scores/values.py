"""The true normal score and its inverse, for finite arguments and p_zero < 1."""

import math

from flint import arb, ctx

from tools.reference.roots import Target, solve_for_x
from tools.reference.tails import tails

_BITS = 76
# Phi(z) - p_zero cancels by 53 bits where z is the double nearest to its root.
_GUARD_BITS = 120


def true_value(name: str, *arguments: float, guess: float = math.nan) -> arb:
    a, given, p_zero = arguments
    size = math.frexp(max(1.0, a, abs(given)))[1]
    if name == "normal_score":
        with ctx.workprec(_BITS + _GUARD_BITS + size):
            return _score(arb(a), arb(given), arb(p_zero))
    # A tiny z must show beside p_zero = 1/2, and ln Phi(z) has twice the bits of z.
    with ctx.workprec(_BITS + _GUARD_BITS + size + abs(math.frexp(given)[1])):
        return _root(arb(a), arb(given), arb(p_zero), guess)


def _mills_ratio(size: arb) -> arb:
    """Phi(-size) over the density there. Arb's erfc gives up on a vast argument."""
    if size < 64:
        y = size / arb(2).sqrt()
        return y.erfc() * (y * y).exp() * (arb.pi() / 2).sqrt()
    series = arb(1)
    for k in range(59, 0, -2):  # to 2^-225
        series = 1 - k * series / (size * size)
    return series / size


def _log_normal_tail(size: arb) -> arb:
    """ln Phi(-size)."""
    return (_mills_ratio(size) / (2 * arb.pi()).sqrt()).log() - size * size / 2


def _quantile(log_tail: arb) -> arb:
    """The z with ln Phi(-z) = log_tail. Newton's method falls to it from above."""
    z = (-2 * log_tail).sqrt().mid()
    for _ in range(20):
        step = (_log_normal_tail(z) - log_tail) * _mills_ratio(z)
        z = (z + step).mid()
        if abs(step) < (1 + abs(z)) * 2.0**-45:
            return z
    raise ArithmeticError(f"no normal quantile for {log_tail}")


def _score(a: arb, x: arb, p_zero: arb) -> arb:
    if x.is_zero():
        if p_zero < 0.5:
            return -_quantile(p_zero.log())
        return _quantile((1 - p_zero).log())
    point = tails(a, x, _BITS)
    above = point.log_ratio(False) + (1 - p_zero).log()
    if above < -math.log(2):
        return _quantile(above.mid())
    below = point.log_ratio(True).mid()
    if p_zero > 0:
        below = (p_zero + (1 - p_zero) * below.exp()).log()
    return -_quantile(below.mid())


def _root(a: arb, z: arb, p_zero: arb, guess: float) -> arb:
    log_tail, share = _log_normal_tail(abs(z)), 1 - p_zero
    if z > 0 and log_tail < (share / 2).log():
        return solve_for_x(a, Target(False, log_tail - share.log()), guess, _BITS)
    if p_zero.is_zero():
        return solve_for_x(a, Target(True, log_tail), guess, _BITS)
    gap = share - log_tail.exp() if z > 0 else log_tail.exp() - p_zero
    if not gap > 0:  # its ball holds 0 at z = 0 and p_zero = 1/2
        return arb(0)
    return solve_for_x(a, Target(True, (gap / share).log()), guess, _BITS)
