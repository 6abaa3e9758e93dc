"""Dask: everything stays lazy, so `strict=` raises when the result is computed."""

import sys
from functools import partial
from typing import Any

import dask
import numpy as np

from incgam_ufunc._calling.containers._protocol import Call, align, fill_in, offer
from incgam_ufunc._calling.dtypes import is_dask_scalar
from incgam_ufunc._calling.interface import Keywords, Operands, without
from incgam_ufunc._calling.strict import DomainError, own_index


def apply(call: Call, operands: Operands, kwargs: Keywords) -> Any:
    if call.nout > 1:
        call.refuse_keywords(kwargs, "Dask collections")
        return tuple(apply(each, operands, kwargs) for each in call.each_output())
    if any(map(_is_frame, operands)):
        return _on_frames(call, operands, kwargs)
    operands = [_as_array(x) if is_dask_scalar(x) else x for x in operands]
    # Dask would only cast the result to `dtype`, and would change that of `out`.
    call = call.but(keywords=tuple(without(kwargs, "out", "where").items()))
    kwargs = {key: kwargs[key] for key in ("out", "where") if key in kwargs}
    if not call.strict:
        cast = {"dtype": kwargs["out"][0].dtype} if "out" in kwargs else {}
        return offer(call, operands, kwargs | cast)
    call.refuse_keywords(kwargs, "Dask arrays under strict=True")
    return _in_blocks(call, operands, offer(call.but(strict=False), operands, {}))


def _is_frame(operand: Any) -> bool:
    frames = sys.modules.get("dask.dataframe")
    kinds = (frames.DataFrame, frames.Series, frames.Index) if frames else ()
    return isinstance(operand, kinds)


def _as_array(scalar: Any) -> Any:
    import dask.array as da

    value = dask.delayed(np.asarray)(scalar)
    return da.from_delayed(value, (), meta=np.asarray(scalar._meta))


def _on_frames(call: Call, operands: Operands, kwargs: Keywords) -> Any:
    import dask.dataframe as dd
    import pandas as pd

    call.refuse_keywords(kwargs, "Dask dataframes")
    # Handed whole to each partition, a pandas object would add its rows to them all.
    operands = [
        dd.from_pandas(x, 1) if isinstance(x, (pd.Series, pd.DataFrame)) else x
        for x in operands
    ]
    _refuse_unlabelled_rows(call, operands)
    # Empty frames give the result's dtypes, and any TypeError, without any values.
    empty = [getattr(operand, "_meta", operand) for operand in operands]
    meta = call.but(strict=False)(*empty, **kwargs)
    # map_partitions pairs partitions by number, whatever rows they hold.
    operands = align(operands, lambda x: _is_frame(x) and not isinstance(x, dd.Index))
    # A partial, because map_partitions wants a frame first.
    fixed = [None if hasattr(each, "_meta") else each for each in operands]
    function = partial(_on_partitions, call, fixed, kwargs)
    inputs = [each for each in operands if hasattr(each, "_meta")]
    if call.strict:
        # Dask merges successive filters, which would show the call the rows that the
        # first drops, unless the second depends on a reduction. Any will do.
        inputs.append(dd.from_pandas(pd.Series([0]), 1).sum())
    return dd.map_partitions(function, *inputs, meta=meta)


def _refuse_unlabelled_rows(call: Call, operands: Operands) -> None:
    ndim = max(operand.ndim for operand in filter(_is_frame, operands))
    for operand, label in zip(operands, call.labels(), strict=True):
        shape: Any = () if _is_frame(operand) else getattr(operand, "shape", ())
        if len(shape) >= ndim and shape[0] != 1:
            problem = "whose rows cannot be matched to the partitions of a dataframe"
            raise TypeError(f"{label} is an array, {problem}; make it a Series")


def _on_partitions(call: Call, fixed: Operands, kwargs: Keywords, *parts: Any) -> Any:
    try:
        return call(*fill_in(fixed, parts), **kwargs)
    except DomainError as error:
        error.violation.place += "; the index counts from the start of its partition"
        raise


def _in_blocks(call: Call, operands: Operands, like: Any) -> Any:
    """Map the call over the blocks of `like`, telling it where each one lies."""
    import dask.array as da

    pairs: list[Any] = []
    for each in operands:
        axes = None if type(each) is float else range(each.ndim)[::-1]
        pairs += each if axes is None else da.asanyarray(each), axes
    _, blocks = da.unify_chunks(*pairs)
    function = partial(_on_blocks, call, [np.shape(each) for each in operands])
    return da.map_blocks(function, *blocks, chunks=like.chunks, meta=like._meta)


def _on_blocks(call: Call, shapes: Any, *operands: Any, block_info: Any = None) -> Any:
    try:
        return call(*operands)
    except DomainError as error:
        violation, block = error.violation, block_info[None]
        corner = [start for start, _ in block["array-location"]]
        if np.isnan(corner).any():
            violation.place = f"in block {block['chunk-location']}"
        else:
            position = tuple(np.add(corner, violation.position).tolist())
            violation.reindex(lambda number: own_index(position, shapes[number]))
        raise
