"""Dask: everything stays lazy, so `strict=` raises when the result is computed."""

from functools import partial
from math import isnan, prod
from operator import getitem
from typing import Any

import dask
import dask.array as da
import numpy as np

from incgam_ufunc._calling.fit.arrays import LABEL, Fit, GammaFit, axes_of, fit_array
from incgam_ufunc._calling.strict import DomainError


def apply(fit: Fit, data: Any, axis: Any, keepdims: bool) -> list[Any]:
    if hasattr(data, "to_dask_array"):
        data = _as_array(data)
    if not isinstance(data, da.Array):
        raise TypeError("gamma_fit: of Dask's objects, pass an array or a dataframe")
    axes = axes_of(axis, data.ndim)
    # An empty block gives the results' type, and any TypeError, without any values.
    meta = fit_array(fit, data._meta, axes, keepdims=True).shape
    meta = da.utils.meta_from_array(meta, data.ndim - len(axes))
    # Each block of `fits` is a triple, as in Dask's own apply_gufunc.
    fits = _with_room_to_join(data, axes).map_blocks(
        partial(_on_block, fit, axes), drop_axis=axes, meta=meta
    )
    results = [fits.map_blocks(getitem, k, meta=meta) for k in range(3)]
    index = tuple(None if k in axes else slice(None) for k in range(data.ndim))
    return [each[index] for each in results] if keepdims else results


def _as_array(frame: Any) -> Any:
    """Dask's own conversion would make objects of nullable columns, and warn."""
    from incgam_ufunc._calling.containers._pandas import _to_numpy

    meta = _to_numpy(frame._meta, LABEL)
    return frame.map_partitions(_to_numpy, LABEL, meta=meta, enforce_metadata=False)


def _with_room_to_join(data: Any, axes: tuple[int, ...]) -> Any:
    """Split the other axes further if whole samples would make a block too large."""
    is_joined = all(data.numblocks[k] == 1 for k in axes)
    if is_joined or isnan(data.size):
        return data
    joined = [data.shape[k] if k in axes else n for k, n in enumerate(data.chunksize)]
    limit = dask.utils.parse_bytes(dask.config.get("array.chunk-size"))
    fits = prod(joined) * data.dtype.itemsize <= limit or data.dtype.hasobject
    others = None if fits else "auto"
    return data.rechunk({k: -1 if k in axes else others for k in range(data.ndim)})


def _on_block(
    fit: Fit, axes: tuple[int, ...], block: Any, block_info: Any = None
) -> GammaFit:
    try:
        return fit_array(fit, block, axes, keepdims=False)
    except DomainError as error:
        unfit, where = error.violation, block_info[None]
        corner = [start for start, _ in where["array-location"]]
        if np.isnan(corner).any():
            unfit.place = f"in block {where['chunk-location']}"
        else:
            others = (k for k in range(block.ndim) if k not in axes)
            for k, start in zip(others, corner, strict=True):
                unfit.index[k] += int(start)
        raise
