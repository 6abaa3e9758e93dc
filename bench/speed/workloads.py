"""The inputs that are timed. All are seeded and in random order."""

import functools
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray
from scipy import special

import incgam
from bench.scipy_names import SCIPY_NAMES
from bench.speed.timing import Call

Array = NDArray[Any]
Sampler = Callable[[Generator, int], tuple[Any, ...]]


def log_uniform(rng: Generator, low: float, high: float, size: int) -> Array:
    return np.exp(rng.uniform(np.log(low), np.log(high), size))


def square(side: float) -> Sampler:
    return lambda rng, size: tuple(side * (1 - rng.random((2, size))))


def gamma_draws(low: float, high: float) -> Sampler:
    def sample(rng: Generator, size: int) -> tuple[Array, Array]:
        a = log_uniform(rng, low, high, size)
        return a, rng.gamma(a)

    return sample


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
        return getattr(incgam, SCIPY_NAMES[self.function])

    @property
    def scipys(self) -> np.ufunc:
        return getattr(special, SCIPY_NAMES[self.function])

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


TYPICAL_RATIO = Workload("P", "a in [0.1, 1e3], x ~ Gamma(a)", gamma_draws(0.1, 1e3))
TYPICAL_INVERSE = Workload(
    "Pinv", "a in [0.1, 1e3], p uniform", probabilities(0.1, 1e3)
)
HEADLINE = (
    Workload("P", "a, x uniform on (0, 1]", square(1)),
    Workload("P", "a, x uniform on (0, 500]", square(500)),
    TYPICAL_RATIO,
    Workload("Q", "a in [1e3, 1e7], x ~ Gamma(a)", gamma_draws(1e3, 1e7)),
    p_values(2.5),
    TYPICAL_INVERSE,
    critical_values(2.5),
)
OTHER_SHAPES = tuple(
    workload(a) for workload in (p_values, critical_values) for a in (0.5, 5, 50)
)
