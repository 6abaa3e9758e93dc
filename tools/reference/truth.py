"""Arrays of true values, in the form that `ulps.ulp_error` takes."""

import math
from collections.abc import Sequence
from importlib import import_module

import numpy as np
from flint import arb
from numpy.typing import ArrayLike

from tools.reference.regions import FAMILY_OF
from tools.reference.ulps import TRUTH, Truth


def true_value(name: str, *arguments: float, guess: float = math.nan) -> arb:
    """incgam's function `name` to 64 bits or more. A `guess` speeds up an inverse."""
    values = import_module(f"tools.reference.{FAMILY_OF[name]}.values")
    return values.true_value(name, *arguments, guess=guess)


def true_values(
    names: Sequence[str], arguments: ArrayLike, guesses: ArrayLike = math.nan
) -> Truth:
    """One row for each function and one column for each point.

    `arguments` has one row for each argument. `guesses` are approximate results,
    broadcast against the output; they make the inverses several times faster.
    """
    points = np.asarray(arguments, dtype=np.float64).T.tolist()
    starts = np.broadcast_to(guesses, (len(names), len(points))).T.tolist()
    values = [
        _split(true_value(name, *point, guess=guess))
        for point, point_starts in zip(points, starts, strict=True)
        for name, guess in zip(names, point_starts, strict=True)
    ]
    with np.errstate(under="ignore"):
        return np.array(values, dtype=TRUTH).reshape(len(points), len(names)).T


def _split(value: arb) -> tuple[float, float]:
    if not value.is_finite():
        raise ArithmeticError("the reference value is indeterminate")
    nearest = float(value)
    if math.isinf(nearest):
        return nearest, 0.0
    return nearest, float((value.mid() - nearest) / math.ulp(nearest))
