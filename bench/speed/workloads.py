"""The inputs that are timed. All are seeded and in random order.

Unless a label says otherwise, x is drawn from the law and a probability is uniform.
"""

import functools
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from statistics import geometric_mean
from typing import Any

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray

from bench.scipy_names import scipy_equivalent
from bench.speed.timing import Call
from tools.checks.samples import ufunc_named
from tools.reference import plane

Array = NDArray[Any]
Sampler = Callable[[Generator, int], tuple[Any, ...]]
# Makes a function's arguments from shapes and the dimensions that they broadcast to.
Arguments = Callable[[Generator, Any, tuple[int, ...]], tuple[Any, ...]]

SHAPES = (0.7, 2.6, 37.3)
FITTED = (0.5, 10.0)  # the range of the shapes that are fitted to data
TIMES = 480  # values to each cell of a grid: 40 years of months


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
        return self.function in ("Pinv", "Qinv")

    @property
    def ours(self) -> np.ufunc:
        return ufunc_named(self.function)

    @property
    def scipys(self) -> np.ufunc | None:
        return scipy_equivalent(self.function)

    def arguments(self, size: int, dtype: type = np.float64) -> list[Array]:
        sample = self.sampler(np.random.default_rng(0), size)
        return [np.asarray(argument, dtype) for argument in sample]


def draws(rng: Generator, a: Any, dimensions: tuple[int, ...]) -> tuple[Any, ...]:
    return a, rng.gamma(a, size=dimensions)


def levels(rng: Generator, a: Any, dimensions: tuple[int, ...]) -> tuple[Any, ...]:
    return a, rng.random(dimensions)


ARGUMENTS: dict[str, Arguments] = {
    **dict.fromkeys(("P", "Q", "logP", "logQ"), draws),
    **dict.fromkeys(("Pinv", "Qinv"), levels),
    "logQinv": lambda rng, a, dimensions: (a, np.log(rng.random(dimensions))),
    "chdtr": lambda rng, a, dimensions: (2 * a, rng.gamma(a, 2, dimensions)),
    "chdtri": lambda rng, a, dimensions: (2 * a, rng.random(dimensions)),
    "gdtr": lambda rng, a, dimensions: (0.8, a, rng.gamma(a, 1 / 0.8, dimensions)),
    "gdtrix": lambda rng, a, dimensions: (0.8, a, rng.random(dimensions)),
}


def one_shape(function: str, a: float) -> Workload:
    return Workload(
        function, f"a = {a:g}", lambda rng, size: ARGUMENTS[function](rng, a, (size,))
    )


def fitted(function: str) -> Workload:
    def sampler(rng: Generator, size: int) -> tuple[Any, ...]:
        return ARGUMENTS[function](rng, log_uniform(rng, *FITTED, size), (size,))

    return Workload(function, "fitted", sampler)


def grid(function: str, time_first: bool) -> Workload:
    """A fitted shape for each cell, broadcast along the time axis."""

    def sampler(rng: Generator, size: int) -> tuple[Any, ...]:
        a = log_uniform(rng, *FITTED, max(size // TIMES, 1))
        if time_first:
            return ARGUMENTS[function](rng, a, (TIMES, a.size))
        return ARGUMENTS[function](rng, a[:, None], (a.size, TIMES))

    return Workload(function, f"time {'first' if time_first else 'last'}", sampler)


def everyday(*functions: str) -> dict[str, tuple[Workload, ...]]:
    """The three ways in which shapes usually come."""
    return {
        "One shape": tuple(one_shape(f, a) for a in SHAPES for f in functions),
        "Fitted": tuple(map(fitted, functions)),
        "Grid": tuple(grid(f, first) for first in (True, False) for f in functions),
    }


def noncentral(nc: float) -> Workload:
    return Workload(
        "chndtr",
        f"nc = {nc:g}",
        lambda rng, size: (rng.noncentral_chisquare(4, nc, size), 4, nc),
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


FORWARD, INVERSE = everyday("P", "Q"), everyday("Pinv", "Qinv")
TYPICAL_RATIO = Workload("P", "a in [0.1, 1e3]", gamma_draws(0.1, 1e3))
TYPICAL_INVERSE = Workload("Pinv", "a in [0.1, 1e3]", probabilities(0.1, 1e3))
MIXED = (
    Workload("P", "a, x uniform to 1", square(1)),
    Workload("P", "a, x uniform to 500", square(500)),
    TYPICAL_RATIO,
    Workload("Q", "a in [1e3, 1e7]", gamma_draws(1e3, 1e7)),
    one_shape("Q", 2.5),
)
SUMMARIES: dict[str, tuple[Workload, ...]] = {
    "P and Q, one shape": FORWARD["One shape"],
    "Inverses, one shape": INVERSE["One shape"],
    "P and Q, fitted and grid": FORWARD["Fitted"] + FORWARD["Grid"],
    "Inverses, fitted and grid": INVERSE["Fitted"] + INVERSE["Grid"],
    "P and Q, five mixed workloads": MIXED,
    "chndtr, noncentrality up to 100": tuple(map(noncentral, (1, 20, 100))),
}
CHI_SQUARED = tuple(map(chi_squared, (2, 3, 4, 5, 6, 9, 10)))
BUILT_ON_THEM = ("logP", "logQ", "logQinv", "chdtr", "chdtri", "gdtr", "gdtrix")
OTHERS = (
    TYPICAL_INVERSE,
    one_shape("Qinv", 2.5),
    *(one_shape(function, 2.6) for function in BUILT_ON_THEM),
    Workload("pdtr", "means to 10", poisson_counts),
)


def _rows() -> Iterator[tuple[str, tuple[Workload, ...]]]:
    yield from ((each.name, (each,)) for each in OTHERS)
    yield "chdtrc, df from 2 to 10", CHI_SQUARED
    for label, group in SUMMARIES.items():
        yield f"**{label}**", group
        yield from ((each.name, (each,)) for each in group)


# The rows of a table: each is the geometric mean over its workloads.
ROWS = dict(_rows())


def chosen(text: str = "") -> dict[str, Workload]:
    """By name, the workloads of the rows whose label holds `text`."""
    groups = (group for label, group in ROWS.items() if text in label)
    return {each.name: each for group in groups for each in group}


def row_means(found: Mapping[str, Mapping[str, float]]) -> dict[str, dict[str, float]]:
    """Each contender's mean by row, for the rows whose workloads were all measured."""
    return {
        label: {
            contender: geometric_mean(found[each.name][contender] for each in group)
            for contender in found[group[0].name]
        }
        for label, group in ROWS.items()
        if all(each.name in found for each in group)
    }
