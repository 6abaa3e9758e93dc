"""What a call needs to know of a function: its arguments, domain and ufuncs."""

from collections.abc import Callable, Sequence
from math import inf
from typing import Any, NamedTuple

import numpy as np

Operands = Sequence[Any]
Keywords = dict[str, Any]


class Argument(NamedTuple):
    """An argument and its range. The result is NaN outside it, and may be within.

    One that has a `default` may be left out of a call, and comes after the others.
    """

    name: str
    description: str
    low: float = 0
    high: float = inf
    default: float | None = None

    @property
    def requirement(self) -> str:
        if self.high == inf:
            return "any real number" if self.low == -inf else f">= {self.low}"
        if self.low == -inf:
            return f"<= {self.high}"
        return f"in [{self.low}, {self.high}]"


class Constraint(NamedTuple):
    """A condition that ties arguments together, blamed for a NaN where `may_fail`."""

    requirement: str
    may_fail: Callable[..., Any]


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


def as_tuple(arrays: Any) -> tuple[Any, ...]:
    """Return a result or an `out` as a tuple, however many outputs there are."""
    return arrays if isinstance(arrays, tuple) else (arrays,)


def without(kwargs: Keywords, *keywords: str) -> Keywords:
    return {key: value for key, value in kwargs.items() if key not in keywords}
