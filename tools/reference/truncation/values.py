"""The true mass and quantile of the truncated law, for x0 < x1 and 0 < p < 1."""

import math

from flint import arb, ctx

from tools.reference.roots import Target, solve_for_x
from tools.reference.tails import Tails, tails

# 11 bits beyond a double for fractions of an ulp, and 12 that a root can magnify.
_BITS = 76
# The tails of close ends cancel by up to 2^64.
_DIFFERENCE_BITS = _BITS + 64
_GUARD_BITS = 40


def true_value(name: str, *arguments: float, guess: float = math.nan) -> arb:
    """incgam's function `name` to 64 bits or more. A `guess` speeds up the quantile."""
    a, x0, x1, *share = arguments
    largest = max(value for value in (1.0, *arguments) if math.isfinite(value))
    bits = _DIFFERENCE_BITS if name == "log_interval" else _BITS
    with ctx.workprec(bits + _GUARD_BITS + math.frexp(largest)[1]):
        start, end = (tails(arb(a), arb(x), bits) for x in (x0, x1))
        if name == "log_interval":
            return _log_mass(start, end)
        target = _target(start, end, arb(share[0]))
        if not 0 < guess < math.inf:
            guess = x1 if target.lower else x0
        return solve_for_x(arb(a), target, guess, bits)


def _log_mass(start: Tails, end: Tails) -> arb:
    outside = start.ratio(True) + end.ratio(False)
    return (-outside).log1p() if outside < 0.5 else start.rise_to(end).log()


def _target(start: Tails, end: Tails, p: arb) -> Target:
    below, above = (
        (1 - p) * start.ratio(lower) + p * end.ratio(lower) for lower in (True, False)
    )
    lower = below.mid() < above.mid()
    return Target(lower, (below if lower else above).log())
