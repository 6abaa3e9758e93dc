"""P and Q at one point, each to full relative precision however small it is."""

import math
from typing import NamedTuple

from flint import arb

from tools.reference.series import LARGE_SHAPE, lower_factor, upper_factor
from tools.reference.uniform import smaller_tail_factor


class Tails(NamedTuple):
    """One tail, never much above 1/2, as D times a factor; the other is 1 minus it.

    In every method `lower` asks for P if true and for Q if false.
    """

    direct_is_lower: bool
    log_d: arb
    factor: arb

    def direct(self) -> arb:
        return self.log_d.exp() * self.factor

    def ratio(self, lower: bool) -> arb:
        return self.direct() if lower == self.direct_is_lower else 1 - self.direct()

    def log_ratio(self, lower: bool) -> arb:
        if lower == self.direct_is_lower:
            return self.log_d + self.factor.log()
        return (-self.direct()).log1p()

    def scaled(self, lower: bool) -> arb:
        if lower == self.direct_is_lower:
            return self.factor
        return (-self.log_d).exp() - self.factor

    def rise_to(self, other: "Tails") -> arb:
        """P at the other point minus P at this one."""
        if self.direct_is_lower or other.direct_is_lower:
            return other.ratio(True) - self.ratio(True)
        return self.direct() - other.direct()


def log_prefactor(a: arb, x: arb) -> arb:
    """ln D(a, x)."""
    return a * x.log() - x - (a + 1).lgamma()


def tails(a: arb, x: arb, bits: int) -> Tails:
    """Evaluate to `bits` bits, for exact a > 0 and 0 <= x <= inf.

    The working precision must exceed `bits` by log2(max(a, x)) and some guard bits,
    which the terms of ln D lose by cancellation.
    """
    if x.is_zero() or not x.is_finite():
        return Tails(x.is_zero(), arb(0), arb(0))
    lower = float(a * x.log()) < -math.log(2) if a < 0.5 else x <= a
    if a >= LARGE_SHAPE and a <= 2 * x and x <= 2 * a:
        factor = smaller_tail_factor(a, x, bits)
    elif lower:
        factor = lower_factor(a, x, bits)
    else:
        factor = a * upper_factor(a, x, bits)
    if factor.rel_accuracy_bits() < bits - 4:
        raise ArithmeticError(f"lost precision at a = {a}, x = {x}")
    return Tails(lower, log_prefactor(a, x), factor)
