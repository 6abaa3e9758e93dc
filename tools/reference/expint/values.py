"""The true value of the exponential integrals, as x^(p-1) Gamma(1-p, x)."""

import math

from flint import arb, ctx

from tools.reference.series import upper_factor
from tools.reference.tails import tails

_BITS = 76
_GUARD_BITS = 40


def true_value(name: str, *arguments: float, guess: float = math.nan) -> arb:
    """incgam's function `name` to 64 bits or more, for a finite order and x > 0."""
    p, x = (1.0, *arguments) if name == "exp1" else arguments
    largest = max(1.0, abs(p), x)
    with ctx.workprec(_BITS + _GUARD_BITS + math.frexp(largest)[1]):
        scaled = _scaled(math.trunc(p) if name == "expn" else p, arb(x))
        return scaled if name == "expint_scaled" else scaled * arb(-x).exp()


def _scaled(p: float, x: arb) -> arb:
    a = (1 - arb(p)).mid()
    if a > 1:
        return tails(a, x, _BITS).scaled(False) / a
    return upper_factor(a, x, _BITS)
