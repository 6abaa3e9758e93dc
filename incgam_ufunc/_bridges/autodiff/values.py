"""A function's value, with float64 arguments unrounded even if the result is float32.

This is the NumPy functions' rule for a Python number. A framework may have spread the
number over an array, as `vmap` does, so here it is applied to each element.
"""

from collections.abc import Sequence
from functools import cache, reduce
from operator import or_
from typing import Any

import numpy as np

from incgam_ufunc._bridges.autodiff.arrays import Array
from incgam_ufunc._calling.dtypes import BEYOND_FLOAT32
from incgam_ufunc._catalog import DEFINITIONS
from incgam_ufunc._ufuncs import make_mixed_ufunc

_mixed_ufunc = cache(make_mixed_ufunc)
# Sizes are compared by their bits, since XLA's threads read a subnormal as 0.
_BEYOND_BITS = np.array(BEYOND_FLOAT32).view(np.int64).tolist()
_ALL_BUT_THE_SIGN = 2**63 - 1


def _is_extreme(numbers: Array) -> Any:
    bits: Any = numbers.view(np.int64)
    bits = (bits.item() if bits.size == 1 else bits) & _ALL_BUT_THE_SIGN
    (zero, least), (greatest, infinity) = _BEYOND_BITS
    return ((zero < bits) & (bits < least)) | ((greatest < bits) & (bits < infinity))


def fill_value(name: str, operands: Sequence[Array], out: Array) -> None:
    codes = "".join([each.dtype.char for each in operands])
    if out.dtype.char == "d" or "d" not in codes:
        DEFINITIONS[name].elementwise(*operands, out)
        return
    if "f" not in codes:
        with np.errstate(all="ignore"):  # of the rounding to float32
            DEFINITIONS[name].elementwise(*operands, out)
        return
    wide = [each for each in operands if each.dtype == np.float64]
    extreme = np.asarray(reduce(or_, map(_is_extreme, wide)))
    if not extreme.all():
        _mixed_ufunc(name, name, f"{codes}f", False)(*operands, out)
    if extreme.any():
        _mixed_ufunc(name, name, f"{codes}f", True)(*operands, out, where=extreme)
