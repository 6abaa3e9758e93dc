"""The types of the rules, and their arithmetic at limits."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]
Targets = Sequence[Array | None]
Partials = dict[str, Array]


def times(left: Array, right: Array) -> Array:
    """A product in which 0 outweighs infinity, as a power does a logarithm."""
    return np.where((left == 0) | (right == 0), 0.0, left * right)


def plus(greater: Array, lesser: Array) -> Array:
    """A sum whose first term outgrows the second, if both overflow."""
    return np.where(np.isinf(greater), greater, greater + lesser)


def replace(
    found: Partials, where: Array, rule: Callable[..., Partials], *arguments: Array
) -> None:
    """Take from `rule` what it gives, at the chosen elements only."""
    if where.any():
        better = rule(*(np.broadcast_to(x, where.shape)[where] for x in arguments))
        for key in found.keys() & better.keys():
            found[key] = np.asarray(found[key])
            found[key][where] = better[key]


def piecewise(
    where: Array,
    there: Callable[..., Partials],
    elsewhere: Callable[..., Partials],
    *columns: Array,
) -> Partials:
    """Each rule on its own elements of the 1-d `columns`."""
    found: Partials = {}
    for chosen, rule in (where, there), (~where, elsewhere):
        if chosen.any():
            for key, values in rule(*(each[chosen] for each in columns)).items():
                found.setdefault(key, np.empty(where.shape))[chosen] = values
    return found
