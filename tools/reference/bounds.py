"""The published error bounds, and the ulps in which each function is held to them."""

import numpy as np
from numpy.typing import ArrayLike, DTypeLike

from tools.reference.regions import FAMILIES, FAMILY_OF
from tools.reference.ulps import Floats, Truth, ulp_error

# For P and Q in float64, in every region.
RMS_BOUND = 0.7


def max_error(name: str, dtype: DTypeLike = np.float64) -> float:
    if np.dtype(dtype) == np.float32:
        return 1
    return FAMILIES[FAMILY_OF[name]].bounds[name]


def error_of(
    name: str, arguments: ArrayLike, results: ArrayLike, truth: Truth
) -> Floats:
    """The errors that max_error bounds. `arguments` has one row for each argument."""
    floor = FAMILIES[FAMILY_OF[name]].floors.get(name, 0.0)
    if not callable(floor):
        return ulp_error(results, truth, floor)
    with np.errstate(all="ignore"):
        floors = floor(truth["nearest"], *np.asarray(arguments, np.float64))
    return ulp_error(results, truth, floors)
