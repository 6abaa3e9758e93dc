"""The inputs that are timed. All are seeded and in random order."""

import functools
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, cast

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray

from bench.scipy_names import scipy_equivalent
from bench.speed.timing import Call
from tools.checks.samples import ufunc_named
from tools.reference import plane

Array = NDArray[Any]
Sampler = Callable[[Generator, int], tuple[Any, ...]]


def log_uniform(rng: Generator, low: float, high: float, size: int) -> Array:
    return np.exp(rng.uniform(np.log(low), np.log(high), size))


def square(side: float) -> Sampler:
    return lambda rng, size: tuple(side * (1 - rng.random((2, size))))


def gamma_draws(low: float, high: float) -> Sampler:
    return lambda rng, size: plane.gamma_draws(rng, size, low, high)


def probabilities(low: float, high: float) -> Sampler:
    return lambda rng, size: (log_uniform(rng, low, high, size), rng.random(size))


def with_output(ufunc: Callable[..., object], arguments: Sequence[Any]) -> Call:
    """A call of `ufunc` into arrays whose pages are already mapped."""
    shape, dtype = np.broadcast(*arguments).shape, np.result_type(*arguments)
    out = tuple(np.ones(shape, dtype) for _ in range(getattr(ufunc, "nout", 1)))
    return functools.partial(ufunc, *arguments, out=out)


@dataclass(frozen=True)
class Workload:
    function: str
    inputs: str
    sampler: Sampler

    @property
    def name(self) -> str:
        return f"{self.function}, {self.inputs}"

    @property
    def is_inverse(self) -> bool:
        return self.function.endswith("inv")

    @property
    def ours(self) -> np.ufunc:
        return ufunc_named(self.function)

    @property
    def scipys(self) -> np.ufunc:
        return cast(np.ufunc, scipy_equivalent(self.function))

    def arguments(self, size: int, dtype: type = np.float64) -> list[Array]:
        sample = self.sampler(np.random.default_rng(0), size)
        return [np.asarray(argument, dtype) for argument in sample]


def p_values(a: float) -> Workload:
    return Workload(
        "Q", f"a = {a:g}, x ~ Gamma(a)", lambda rng, size: (a, rng.gamma(a, size=size))
    )


def critical_values(a: float) -> Workload:
    return Workload(
        "Qinv", f"a = {a:g}, q uniform", lambda rng, size: (a, rng.random(size))
    )


def chi_squared(freedom: int) -> Workload:
    return Workload(
        "chdtrc",
        f"df = {freedom}",
        lambda rng, size: (freedom, rng.chisquare(freedom, size)),
    )


def poisson_counts(rng: Generator, size: int) -> tuple[Array, Array]:
    mean = rng.uniform(0, 10, size)
    return rng.poisson(mean), mean


TYPICAL_RATIO = Workload("P", "a in [0.1, 1e3], x ~ Gamma(a)", gamma_draws(0.1, 1e3))
TYPICAL_INVERSE = Workload(
    "Pinv", "a in [0.1, 1e3], p uniform", probabilities(0.1, 1e3)
)
SHAPE_ARRAYS = (
    Workload("P", "a, x uniform on (0, 1]", square(1)),
    Workload("P", "a, x uniform on (0, 500]", square(500)),
    TYPICAL_RATIO,
    Workload("Q", "a in [1e3, 1e7], x ~ Gamma(a)", gamma_draws(1e3, 1e7)),
)
RATIOS = (*SHAPE_ARRAYS, p_values(2.5))
INVERSES = (TYPICAL_INVERSE, critical_values(2.5))
HEADLINE = RATIOS + INVERSES
CHI_SQUARED = tuple(map(chi_squared, (2, 3, 4, 5, 6, 9, 10)))
POISSON = Workload("pdtr", "means up to 10, k drawn from them", poisson_counts)
BY_NAME = {each.name: each for each in (*HEADLINE, *CHI_SQUARED, POISSON)}

# The rows of a table: each is the geometric mean over its workloads.
ROWS: dict[str, tuple[Workload, ...]] = {
    "chdtrc, df = 2, 3, 4, 5, 6, 9, 10": CHI_SQUARED,
    POISSON.name: (POISSON,),
    **{each.name: (each,) for each in RATIOS},
    "**P and Q, the four with an array of a**": SHAPE_ARRAYS,
    "**P and Q, all five**": RATIOS,
    **{each.name: (each,) for each in INVERSES},
    "**The inverses**": INVERSES,
}
