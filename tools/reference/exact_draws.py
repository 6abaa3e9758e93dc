"""Arguments that mix all regions with edge values.

Only correctly rounded operations make them, so they are the same on every CPU.
"""

from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]
EDGES = (0.0, -0.0, 1.0, 2.0, 12.0, -1.0, np.inf, -np.inf, np.nan)


class Draws:
    """Random arguments that suit one array of shapes `a`, or one `shape` throughout."""

    def __init__(self, dtype: str, size: int, shape: float | None) -> None:
        self.rng, self.size = np.random.default_rng(0), size
        self.limits = np.finfo(dtype)
        self.fixed = shape is not None
        self.a = self.shapes() if shape is None else np.full(size, shape)

    def uniform(self, low: float, high: float) -> Array:
        return low + (high - low) * self.rng.random(self.size)

    def binades(self, low: int, high: int) -> Array:
        exponents = self.rng.integers(low, high, self.size, dtype=np.int32)
        return np.ldexp(self.uniform(1, 2), exponents)

    def tiny(self) -> Array:
        return self.binades(self.limits.minexp - self.limits.nmant, 0)

    def anywhere(self) -> Array:
        return self.either(self.tiny(), self.binades(0, self.limits.maxexp))

    def either(self, *options: Array) -> Array:
        return np.choose(self.rng.integers(len(options), size=self.size), options)

    def mixed(self, *options: Array) -> Array:
        limits = float(self.limits.smallest_subnormal), float(self.limits.max)
        edges = self.rng.choice([*EDGES, *limits], self.size)
        return np.where(self.uniform(0, 1) < 0.05, edges, self.either(*options))

    def shapes(self) -> Array:
        half_integers = np.ceil(self.uniform(0, 60)) / 2
        ordinary = self.uniform(0, 1), self.uniform(1, 30), self.binades(-10, 11)
        return self.mixed(
            *ordinary, half_integers, self.binades(10, 50), self.anywhere()
        )

    def signed_a(self) -> Array:
        return self.a if self.fixed else self.either(self.a, -self.a)

    def rate(self) -> Array:
        return (
            np.full(self.size, 1.25) if self.fixed else self.mixed(self.uniform(0, 2))
        )

    def x(self) -> Array:
        a = abs(self.a)
        return self.mixed(
            abs(a + self.uniform(-4, 4) * np.sqrt(a)),
            abs(a + self.uniform(-40, 40) * np.sqrt(a)),
            a * self.uniform(0, 3),
            self.uniform(0, 2),
            self.binades(-10, 11),
            self.anywhere(),
        )

    def ends(self) -> tuple[Array, Array]:
        x = self.x()
        return x, self.either(self.x(), x + x * self.binades(-52, 0))

    def p(self) -> Array:
        tail = self.binades(-50, 0)
        return self.mixed(self.uniform(0, 1), tail, 1 - tail, self.tiny())

    def p_and_q(self) -> Array:
        p = self.p()
        # A sum a little over 1 is allowed, so even the smaller may exceed a half.
        p = np.where(self.uniform(0, 1) < 0.05, 0.5 + 2.0**-23, p)
        q = 1 - p + np.where(self.uniform(0, 1) < 0.3, 2.0**-22, 0)
        return np.where(self.uniform(0, 1) < 0.5, [p, q], [q, p])

    def log_p(self) -> Array:
        return -self.mixed(self.uniform(0, 5), self.binades(-30, 20), self.anywhere())
