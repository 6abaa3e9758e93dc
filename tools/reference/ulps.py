"""How true values are stored, and the error of a result in units in the last place."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike, DTypeLike, NDArray

Floats = NDArray[np.floating[Any]]
Truth = NDArray[np.void]
DTYPES = ("float64", "float32")

# The true value is nearest + offset * math.ulp(nearest). Scaling the low part keeps it
# meaningful for subnormal results.
TRUTH = np.dtype([("nearest", "<f8"), ("offset", "<f2")])


def ulp_error(result: ArrayLike, truth: Truth, floor: ArrayLike = 0.0) -> Floats:
    """|result - truth| over the spacing of result's dtype at the true value.

    At zero and among the subnormals the spacing is the smallest subnormal. Infinity
    counts as the number after the largest. NaN has no error against NaN, and an
    infinite one against anything else. Where `floor` is larger than the true value's
    size, the spacing is taken there.
    """
    result = np.asarray(result)
    info = np.finfo(result.dtype)
    nearest, offset = truth["nearest"], truth["offset"].astype(np.float64)
    with np.errstate(all="ignore"):
        largest = float(info.max)
        got = np.clip(result.astype(np.float64), -largest, largest)
        wanted = np.clip(nearest, -largest, largest)
        # Just under a power of two, the true value lies where the spacing is finer.
        size = np.abs(wanted)
        inside = np.where(offset * np.sign(wanted) > 0, size, np.nextafter(size, 0))
        spacing = _spacing(np.minimum(np.fmax(inside, floor), largest), info)
        error = (got - wanted) / spacing
        error += np.sign(got) * np.isinf(result)
        beyond = np.minimum((np.abs(nearest) - size) / spacing, 1)
        error -= np.sign(wanted) * beyond
        error -= offset * (_spacing(size, np.finfo(np.float64)) / spacing)
    error = np.where(np.isnan(error), np.inf, np.abs(error))
    return np.where(np.isnan(result) & np.isnan(nearest), 0.0, error)


def is_saturated(truth: Truth, dtype: DTypeLike) -> NDArray[np.bool_]:
    """Where the truth rounds to 0, 1 or infinity. These would flatter an RMS error."""
    with np.errstate(all="ignore"):
        rounded = truth["nearest"].astype(dtype)
    return np.isinf(rounded) | (rounded == 0) | (rounded == 1)


def is_normal(truth: Truth, dtype: DTypeLike) -> NDArray[np.bool_]:
    """Where it is fair to score a peer: several flush subnormal results to 0."""
    info: np.finfo[Any] = np.finfo(np.dtype(dtype))
    return np.abs(truth["nearest"]) >= info.smallest_normal


def _spacing(size: Floats, info: "np.finfo[Any]") -> Floats:
    exponent = np.frexp(np.maximum(size, float(info.smallest_normal)))[1]
    return np.ldexp(1.0, exponent - 1 - info.nmant)
