"""The true derivatives in a, for finite arguments in the domain."""

import math

from flint import arb, ctx

from tools.reference.tails import tails

_DIFFERENCE_BITS = 140


def true_value(name: str, *arguments: float, guess: float = math.nan) -> arb:
    with ctx.workprec(_DIFFERENCE_BITS + 40 + math.frexp(max(1, *arguments))[1]):
        return _derivative_in_a(name, *arguments)


def _derivative_in_a(name: str, a: float, x: float) -> arb:
    """A central difference, over 2^-50 of the distance in which P changes."""
    shape = arb(a)
    step = (shape * 2.0**-50 / (1 + shape.sqrt())).mid()
    left, right = (shape - step).mid(), (shape + step).mid()
    start, end = (tails(side, arb(x), _DIFFERENCE_BITS) for side in (left, right))
    if name == "dP_da":
        return start.rise_to(end) / (right - left)
    lower = name == "dlogP_da"
    return (end.log_ratio(lower) - start.log_ratio(lower)) / (right - left)
