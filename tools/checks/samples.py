"""Arguments for every ufunc that mix all regions with edge values, and the results.

Only correctly rounded operations make them, so they are the same on every CPU.
``python -m tools.checks.samples FILE`` saves the results for another CPU to compare.
"""

import sys
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

import incgam
from tools.reference.ulps import DTYPES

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


RECIPES: dict[str, Callable[[Draws], Sequence[Array]]] = {
    "P Q PQ D Pscaled Qscaled logP logQ dP_da dP_dx lower": lambda d: (d.a, d.x()),
    "upper": lambda d: (d.signed_a(), d.x()),
    "Pinv Qinv Pinv_a Qinv_a chdtri": lambda d: (d.a, d.p()),
    "PQinv": lambda d: (d.a, *d.p_and_q()),
    "logPinv logQinv": lambda d: (d.a, d.log_p()),
    "interval": lambda d: (d.a, *d.ends()),
    "gammastar": lambda d: (d.a,),
    "inverfc": lambda d: (2 * d.p(),),
    "chdtr chdtrc pdtr pdtrc": lambda d: (d.a, d.x()),
    "gdtr gdtrc": lambda d: (d.rate(), d.a, d.x()),
    "gdtrix": lambda d: (d.rate(), d.a, d.p()),
}
RECIPE_OF = {name: make for names, make in RECIPES.items() for name in names.split()}


def ufunc_named(name: str) -> np.ufunc:
    function: Any = getattr(incgam, name)
    return getattr(function, "ufunc", function)


def arguments(
    name: str, dtype: str, size: int, shape: float | None = None
) -> list[Array]:
    with np.errstate(all="ignore"):
        drawn = RECIPE_OF[name](Draws(dtype, size, shape))
        return [argument.astype(dtype) for argument in drawn]


def bits(results: Array | tuple[Array, ...]) -> Array:
    """One row of bit patterns for each output, with all NaNs alike."""
    rows = np.array(results if isinstance(results, tuple) else [results])
    rows[np.isnan(rows)] = np.nan
    return rows.view(f"u{rows.itemsize}")


def all_results(size: int = 20_000) -> dict[str, Array]:
    return {
        f"{name} {dtype}": bits(ufunc_named(name)(*arguments(name, dtype, size)))
        for name in RECIPE_OF
        for dtype in DTYPES
    }


def differences(ours: dict[str, Array], theirs: dict[str, Array]) -> dict[str, int]:
    """How many results differ, for each function and dtype where any does."""
    counts = {key: int(np.sum(ours[key] != theirs[key])) for key in ours}
    return {key: count for key, count in counts.items() if count}


if __name__ == "__main__":
    np.savez(sys.argv[1], allow_pickle=False, **all_results())
