"""Seeded random numbers that span a floating-point format."""

import math
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, DTypeLike

from tools.reference.ulps import Floats


class Draw:
    """Each method returns `count` doubles, spread over the range of `dtype`."""

    def __init__(self, seed: list[int], count: int, dtype: DTypeLike) -> None:
        self._rng = np.random.default_rng(seed)
        self._count = count
        self._info: np.finfo[Any] = np.finfo(np.dtype(dtype))
        self.tiny = float(self._info.smallest_subnormal)
        self.huge = float(self._info.max)
        self.eps = float(self._info.eps)
        # A little past -ln of the smallest subnormal.
        self.underflow = 5 - math.log(self.tiny)

    def uniform(self, low: ArrayLike, high: ArrayLike) -> Floats:
        return np.add(low, np.subtract(high, low) * self._rng.random(self._count))

    def log_uniform(self, low: ArrayLike, high: ArrayLike) -> Floats:
        # The second factor fills the low bits, which exp of a large number leaves out.
        coarse = np.exp(self.uniform(np.log(low), np.log(high)))
        return coarse * self.uniform(1 - 1e-9, 1)

    def integers(self, low: int, high: int) -> Floats:
        return self._rng.integers(low, high, self._count, endpoint=True).astype(float)

    def sign(self) -> Floats:
        return 2 * self.integers(0, 1) - 1

    def any_positive(self) -> Floats:
        """Random bit patterns, with extra weight at both ends of the range."""
        unsigned = np.dtype(f"u{self._info.dtype.itemsize}")
        last = int(self._info.max.view(unsigned))
        bits = self._rng.integers(1, last, self._count, endpoint=True)
        patterns = bits.astype(unsigned).view(self._info.dtype).astype(float)
        ends = self.mix(
            self.log_uniform(self.tiny, self.tiny / self.eps**1.5),
            self.huge / self.log_uniform(1, 1e4),
            self.mix(self.tiny, self.huge, float(self._info.smallest_normal), 1.0),
        )
        return self.mix(patterns, patterns, patterns, ends)

    def ulps_from(self, centre: ArrayLike, most: int = 4) -> Floats:
        return np.multiply(centre, 1 + self.integers(-most, most) * self.eps / 2)

    def near(self, centre: ArrayLike) -> Floats:
        """At the centre, a few ulps from it, or up to a tenth away."""
        offset = self.sign() * self.mix(
            self.log_uniform(self.eps, 0.1), self.uniform(0, 0.1)
        )
        away = np.multiply(centre, 1 + offset)
        return self.mix(self.ulps_from(centre), away, away)

    def mix(self, *choices: Any) -> Floats:
        """For each point one of the choices: numbers, arrays or tuples of arrays."""
        chosen = self._rng.integers(len(choices), size=self._count)
        return np.choose(chosen, [np.asarray(choice, float) for choice in choices])

    def depth(self) -> Floats:
        """-ln of a tail: moderate, anywhere down to underflow, or subnormal."""
        return self.mix(
            self.log_uniform(1, self.underflow),
            self.uniform(0, self.underflow),
            self.uniform(self.underflow + 1.5 * math.log(self.eps), self.underflow),
        )

    def x_at_depth(self, a: Floats, depth: Floats) -> Floats:
        """The x, on a random side of a, with x - a - a ln(x/a) = depth."""
        level = depth / a
        eta = self.sign() * np.sqrt(2 * level)
        # Newton's method for u = ln(x/a), from outside the root of a convex function.
        u = np.where(eta > 0, np.log1p(level + eta), eta - level)
        for _ in range(8):
            u -= (np.expm1(u) - u - level) / np.expm1(u)
        u = np.where(np.abs(eta) < 1e-4, eta - eta * eta / 6, u)
        return np.where(np.abs(u) < 0.1, a + a * np.expm1(u), a * np.exp(u))
