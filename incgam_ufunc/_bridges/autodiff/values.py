"""A function's value, with float64 arguments unrounded even if the result is float32.

This is the NumPy functions' rule for a Python number. A framework may have spread the
number over an array, as `vmap` does, so here it is applied to each element.
"""

from collections.abc import Callable
from functools import cache
from typing import Any

import numpy as np

from incgam_ufunc._bridges.autodiff.arrays import Array
from incgam_ufunc._calling.dtypes import BEYOND_FLOAT32
from incgam_ufunc._catalog import DEFINITIONS
from incgam_ufunc._ufuncs import make_mixed_ufunc

# Sizes are compared by their bits, since XLA's threads read a subnormal as 0.
_BEYOND_BITS = np.array(BEYOND_FLOAT32).view(np.int64).tolist()
_ALL_BUT_THE_SIGN = 2**63 - 1


def _is_extreme(numbers: Array) -> Any:
    bits: Any = numbers.view(np.int64)
    bits = (bits.item() if bits.size == 1 else bits) & _ALL_BUT_THE_SIGN
    (zero, least), (greatest, infinity) = _BEYOND_BITS
    return ((zero < bits) & (bits < least)) | ((greatest < bits) & (bits < infinity))


@cache
def value_filler(name: str, codes: str) -> Callable[..., Any]:
    """A function of the operands and then the output, whose dtypes are `codes`."""
    ufunc = DEFINITIONS[name].elementwise
    if codes[-1] == "d" or "d" not in codes:
        return ufunc
    if "f" not in codes[:-1]:
        return np.errstate(all="ignore")(ufunc)  # of the rounding to float32
    usual, precise = (make_mixed_ufunc(name, name, codes, x) for x in (False, True))
    wide = [i for i, code in enumerate(codes) if code == "d"]

    def fill(*arrays: Array) -> None:
        extreme: Any = False
        for i in wide:
            extreme = extreme | _is_extreme(arrays[i])
        if isinstance(extreme, bool):  # single numbers, which need no mask
            (precise if extreme else usual)(*arrays)
            return
        if not extreme.all():
            usual(*arrays)
        if extreme.any():
            precise(*arrays, where=extreme)

    return fill
