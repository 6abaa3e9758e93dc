"""The published error bounds, in ulps."""

import numpy as np
from numpy.typing import DTypeLike

from tools.reference.regions import FAMILIES, FAMILY_OF

# For P and Q in float64, in every region.
RMS_BOUND = 0.7


def max_error(name: str, dtype: DTypeLike = np.float64) -> float:
    if np.dtype(dtype) == np.float32:
        return 1
    return FAMILIES[FAMILY_OF[name]].bounds[name]
