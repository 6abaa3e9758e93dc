"""What a family of functions supplies to the tests and benchmarks.

Each family is a folder with `inputs.FAMILY` and `values.true_value`.
"""

import zlib
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from types import MappingProxyType
from typing import NamedTuple, TypeVar

import numpy as np
from numpy.typing import DTypeLike, NDArray

from tools.reference.draw import Draw
from tools.reference.exact_draws import Draws
from tools.reference.plane import Arguments, Sampler
from tools.reference.ulps import Floats

Value = TypeVar("Value")
Mask = NDArray[np.bool_]
Domain = Callable[..., Mask]
# An error counts in ulps of max(|true value|, floor). The floor is a number, such as 1
# for a result that crosses 0, or a function of (true value, *arguments), all in
# float64, such as |true value| times a condition number.
Floor = float | Callable[..., Floats]


@dataclass(frozen=True)
class Region:
    """Inputs shared by `functions`; `domain` tells where they have a true value."""

    name: str
    functions: tuple[str, ...]
    sampler: Sampler
    domain: Domain

    @property
    def is_core(self) -> bool:
        """P, Q and their inverses get the largest samples."""
        return self.functions[0] in ("P", "Pinv", "Qinv")

    def sample(self, count: int, dtype: DTypeLike, seed: int = 0) -> Floats:
        """`count` points of the given dtype, with one row for each argument."""
        key = zlib.crc32(f"{self.functions[0]} {self.name}".encode())
        points = self._draw([key, seed], count, dtype)
        while points.shape[1] < count:
            more = self._draw([key, seed, points.shape[1]], count + 100, dtype)
            points = np.hstack([points, more])
        return np.ascontiguousarray(points[:, :count])

    def _draw(self, seed: list[int], count: int, dtype: DTypeLike) -> Floats:
        with np.errstate(all="ignore"):
            points = np.array(self.sampler(Draw(seed, count, dtype))).astype(dtype)
            return points[:, self.domain(*points)]


def positive(*values: Floats) -> Mask:
    return np.all([(value > 0) & (value < np.inf) for value in values], axis=0)


class Family(NamedTuple):
    """The dictionaries are by function."""

    regions: tuple[Region, ...]
    bounds: dict[str, float]  # in ulps, for float64
    ranges: dict[str, tuple[float, float]]  # of the results; by default, 0 to infinity
    hard_inputs: tuple[tuple[str, str, tuple[float, ...]], ...]  # name, dtype, point
    recipes: dict[str, Callable[[Draws], Sequence[Floats]]]  # for comparing bits
    typical: Callable[[int], dict[str, tuple[Floats, ...]]]  # for timing, by size
    floors: Mapping[str, Floor] = MappingProxyType({})  # by default, 0


def by_name(groups: Mapping[str, Value]) -> dict[str, Value]:
    """Spread keys such as "P Q" over their names."""
    return {name: value for names, value in groups.items() for name in names.split()}


def regions_from(
    groups: Iterable[tuple[str, Domain, dict[str, Sampler]]],
) -> tuple[Region, ...]:
    return tuple(
        Region(name, tuple(functions.split()), sampler, domain)
        for functions, domain, samplers in groups
        for name, sampler in samplers.items()
    )


def probability(*arguments: Floats) -> Mask:
    return positive(*arguments, 1 - arguments[-1])


def mapped(
    samplers: dict[str, Sampler], convert: Callable[..., Arguments]
) -> dict[str, Sampler]:
    def composed(sampler: Sampler) -> Sampler:
        return lambda draw: convert(*sampler(draw))

    return {name: composed(sampler) for name, sampler in samplers.items()}
