"""What is known about a function: its arguments, their domain and its description."""

from collections.abc import Callable
from math import inf
from typing import Any, NamedTuple

import numpy as np


class Argument(NamedTuple):
    """An argument and the closed range outside which the result is NaN."""

    name: str
    description: str
    low: float = 0
    high: float = inf

    @property
    def requirement(self) -> str:
        if self.high == inf:
            return "any real number" if self.low == -inf else f">= {self.low}"
        if self.low == -inf:
            return f"<= {self.high}"
        return f"in [{self.low}, {self.high}]"


class Constraint(NamedTuple):
    """A condition that ties arguments together.

    `may_fail` marks the elements that break it or come close; the kernel decides.
    """

    requirement: str
    may_fail: Callable[..., Any]


class Description(NamedTuple):
    """The prose of a docstring. `results` maps each result's name to its meaning."""

    summary: str
    results: dict[str, str]
    see_also: str
    example: str


class Definition(NamedTuple):
    """A function of the Python layer.

    `elementwise` is `ufunc` itself, unless that is a generalized ufunc: then it has
    the same loops without the signature, which `where=` and xarray refuse.
    """

    name: str
    arguments: tuple[Argument, ...]
    constraint: Constraint | None
    ufunc: np.ufunc
    elementwise: np.ufunc
