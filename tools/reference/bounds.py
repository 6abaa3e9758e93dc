"""The published error bounds, in ulps."""

import numpy as np
from numpy.typing import DTypeLike

# For P and Q in float64, in every region.
RMS_BOUND = 0.7

_FLOAT64_BOUNDS = {
    4: "P Q chdtr chdtrc pdtr pdtrc gdtr gdtrc",
    8: "Pinv Qinv PQinv chdtri gdtrix D Pscaled Qscaled gammastar inverfc "
    "logP logQ dP_dx",
    16: "logPinv logQinv Pinv_a Qinv_a",
    32: "dP_da lower upper interval",
}
_BOUND_OF = {
    name: bound for bound, names in _FLOAT64_BOUNDS.items() for name in names.split()
}


def max_error(name: str, dtype: DTypeLike = np.float64) -> int:
    return 1 if np.dtype(dtype) == np.float32 else _BOUND_OF[name]
