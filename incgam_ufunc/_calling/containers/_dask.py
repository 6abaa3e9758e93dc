# mypy: disable-error-code="import-untyped, import-not-found"
"""Dask: everything stays lazy, so `strict=` raises when the result is computed."""

import sys
from collections.abc import Sequence
from functools import partial
from math import isnan
from typing import Any

import numpy as np

from incgam_ufunc._calling.call import Call
from incgam_ufunc._calling.containers._protocol import (
    align,
    fill_in,
    offer,
    refuse_keywords,
)
from incgam_ufunc._calling.dtypes import is_dask_scalar
from incgam_ufunc._calling.strict import DomainError, own_index


def apply(call: Call, operands: Sequence[Any], kwargs: dict[str, Any]) -> Any:
    if call.nout > 1:
        refuse_keywords(call, kwargs, "Dask collections", allowed=["dtype"])
        return tuple(apply(each, operands, kwargs) for each in call.each_output())
    if any(map(_is_frame, operands)):
        return _on_frames(call, operands, kwargs)
    operands = [_as_array(x) if is_dask_scalar(x) else x for x in operands]
    if not call.strict:
        return offer(call, operands, kwargs)
    refuse_keywords(call, kwargs, "Dask arrays under strict=True", allowed=["dtype"])
    return _checked(call, offer(call.lenient(), operands, kwargs), operands)


def _is_frame(operand: Any) -> bool:
    frames = sys.modules.get("dask.dataframe")
    return frames is not None and isinstance(
        operand, (frames.DataFrame, frames.Series, frames.Index)
    )


def _as_array(scalar: Any) -> Any:
    import dask.array as da
    from dask import delayed

    value = delayed(np.asarray)(scalar)
    return da.from_delayed(value, (), meta=np.asarray(scalar._meta))


def _on_frames(call: Call, operands: Sequence[Any], kwargs: dict[str, Any]) -> Any:
    import dask.dataframe as dd
    import pandas as pd

    refuse_keywords(call, kwargs, "Dask dataframes", allowed=["dtype"])
    # Handed whole to each partition, a pandas object would add its rows to them all.
    operands = [
        dd.from_pandas(x, 1) if isinstance(x, (pd.Series, pd.DataFrame)) else x
        for x in operands
    ]
    _refuse_unlabelled_rows(call, operands)
    # Empty frames give the result's dtypes, and any TypeError, without any values.
    empty = [getattr(operand, "_meta", operand) for operand in operands]
    meta = call.lenient()(*empty, **kwargs)
    # map_partitions pairs partitions by number, whatever rows they hold.
    operands = align(operands, lambda x: _is_frame(x) and not isinstance(x, dd.Index))
    # A partial, because map_partitions wants a frame first.
    lazy = [k for k, operand in enumerate(operands) if hasattr(operand, "_meta")]
    fixed = [None if k in lazy else each for k, each in enumerate(operands)]
    function = partial(_on_partitions, call, fixed, kwargs)
    return dd.map_partitions(function, *(operands[k] for k in lazy), meta=meta)


def _refuse_unlabelled_rows(call: Call, operands: Sequence[Any]) -> None:
    ndim = max(operand.ndim for operand in filter(_is_frame, operands))
    for operand, label in zip(operands, call.labels(), strict=True):
        shape: Any = () if _is_frame(operand) else getattr(operand, "shape", ())
        if len(shape) >= ndim and shape[0] != 1:
            raise TypeError(
                f"{label} is an array, whose rows cannot be matched to the partitions "
                "of a Dask dataframe; make it a Series with the same index"
            )


def _on_partitions(
    call: Call, fixed: Sequence[Any], kwargs: dict[str, Any], *partitions: Any
) -> Any:
    try:
        return call(*fill_in(fixed, partitions), **kwargs)
    except DomainError as error:
        error.violation.place += "; the index counts from the start of its partition"
        raise


def _checked(call: Call, result: Any, operands: Sequence[Any]) -> Any:
    """Return `result` with each block held back until its inputs are checked.

    The check is a step of its own because Dask tries a ufunc on made-up values.
    """
    import dask.array as da

    def in_step(operand: Any) -> Any:
        """Cut an array into the blocks of the result."""
        if type(operand) is float:
            return operand
        array = da.asarray(operand)
        result_chunks = result.chunks[result.ndim - array.ndim :]
        if np.isnan(array.size):  # Unknown sizes, which Dask takes to match.
            return array
        return array.rechunk(
            tuple(
                -1 if length == 1 else sizes
                for length, sizes in zip(array.shape, result_chunks, strict=True)
            )
        )

    shapes = [np.shape(operand) for operand in operands]
    return da.map_blocks(
        partial(_check_block, call, shapes),
        result,
        *map(in_step, operands),
        meta=result._meta,
    )


def _check_block(
    call: Call,
    shapes: Sequence[tuple[int, ...]],
    result: Any,
    *operands: Any,
    block_info: Any = None,
) -> Any:
    try:
        call.check(operands)
    except DomainError as error:
        violation, block = error.violation, block_info[0]
        corner = [start for start, _ in block["array-location"]]
        if any(map(isnan, corner)):
            violation.place = f"in block {block['chunk-location']}"
        else:
            position = tuple(np.add(corner, violation.position).tolist())
            violation.reindex(lambda number: own_index(position, shapes[number]))
        raise
    return result
