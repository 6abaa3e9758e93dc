"""pandas: its own dispatch, except where it would mishandle missing values."""

from contextlib import suppress
from functools import partial
from typing import Any

import numpy as np
import pandas as pd
from pandas.api.extensions import ExtensionArray, ExtensionDtype

from incgam_ufunc._calling.containers._protocol import Call, align, as_columns, offer
from incgam_ufunc._calling.dtypes import as_operand, refusal, wants_float32
from incgam_ufunc._calling.interface import Keywords, Operands, as_tuple, without
from incgam_ufunc._calling.strict import DomainError


def apply(call: Call, operands: Operands, kwargs: Keywords) -> Any:
    for operand, label in zip(operands, call.labels(), strict=True):
        for dtype in _dtypes(operand):
            kind = "U" if dtype.type is str else dtype.kind
            if kind in "cmMSU" or isinstance(dtype, pd.CategoricalDtype):
                raise refusal(label, dtype, kind)
    if _dtypes(kwargs.get("where")):
        return call(*operands, **(kwargs | {"where": np.asarray(kwargs["where"])}))
    with suppress(DomainError):
        return _route(call, operands, kwargs)
    # The call has seen a block, a column or a fill value. Look again at the whole.
    aligned = align(operands, _has_labels)
    arrays = map(_to_numpy, aligned, call.labels())
    try:
        call(*arrays, **kwargs | {"out": None})
    except DomainError as error:
        axes = next((each.axes for each in aligned if _has_labels(each)), ())
        places = zip(("label", "column"), axes, error.violation.position, strict=False)
        error.violation.place = ", ".join(
            f"{name} {axis[i : i + 1].tolist()[0]!r}" for name, axis, i in places
        )
        raise
    return _route(call.but(strict=False), operands, kwargs)


def _route(call: Call, operands: Operands, kwargs: Keywords) -> Any:
    if _goes_by_column(operands):
        if not kwargs.keys() & {"out", "where"}:
            return _by_column(call, align(operands, _has_labels), kwargs)
        operands = list(map(_as_plain_frame, operands, call.labels()))
    if "out" in kwargs:
        return _into_outputs(call, operands, kwargs)
    columns = [each for each in operands if isinstance(each, ExtensionArray)]
    if not columns or any(map(_has_labels, operands)):
        return offer(call, operands, kwargs)
    if nullable := [each for each in columns if each.dtype.na_value is pd.NA]:
        result = call(*map(_to_numpy, operands, call.labels()), **kwargs)
        wrap = partial(_as_nullable, nullable)
        return as_columns(call, result, wrap, "a nullable column")
    # pandas widens a sparse float32 array that has gaps, with or without a number.
    narrow = {"dtype": np.float32} if wants_float32([*operands, 0.0], kwargs) else {}
    return offer(call, operands, kwargs | narrow)


def _has_labels(operand: Any) -> bool:
    return isinstance(operand, (pd.Series, pd.DataFrame))


def _dtypes(operand: Any) -> list[Any]:
    if isinstance(operand, pd.DataFrame):
        return list(operand.dtypes)
    is_column = isinstance(operand, (pd.Series, pd.Index, ExtensionArray))
    return [operand.dtype] if is_column else []


def _to_numpy(operand: Any, label: str) -> Any:
    """Return the values, with NaN for the missing ones."""
    if isinstance(operand, pd.DataFrame) and operand.shape[1]:
        return np.column_stack([_to_numpy(each, label) for _, each in operand.items()])
    for dtype in _dtypes(operand):
        if isinstance(dtype, ExtensionDtype) and dtype.kind in "biuf":
            plain = getattr(dtype, "numpy_dtype", dtype.type)
            precision = np.float32 if plain == np.float32 else np.float64
            return operand.to_numpy(dtype=precision, na_value=np.nan)
        return as_operand(np.asarray(operand), label)
    return operand


def _as_plain_frame(x: Any, label: str) -> Any:
    return x._constructor(_to_numpy(x, label), *x.axes) if _has_labels(x) else x


def _into_outputs(call: Call, operands: Operands, kwargs: Keywords) -> Any:
    """Leave the writing to NumPy: pandas would drop `where`, and cast unchecked."""
    given, label = kwargs["out"], f"{call.__name__}: out"
    targets = tuple(_to_numpy(x, label).copy() if _dtypes(x) else x for x in given)
    # With any keyword, pandas passes a frame whole and not block by block.
    keywords = {"where": True} | without(kwargs, "out")
    call = call.but(keywords=(("out", targets),))
    if any(map(_has_labels, operands)):
        result = offer(call, operands, keywords)
    else:
        result = call(*map(_to_numpy, operands, call.labels()), **keywords)
    results = list(as_tuple(result))
    for k, out in enumerate(given):
        if _dtypes(out):
            out[:], results[k] = targets[k], out
    return tuple(results) if call.nout > 1 else results[0]


def _as_nullable(columns: Operands, values: Any) -> Any:
    """Wrap a result here, because pandas' Arrow arrays garble two outputs."""
    is_arrow = any(isinstance(column.dtype, pd.ArrowDtype) for column in columns)
    name = values.dtype.name
    result = pd.array(values, f"{name}[pyarrow]" if is_arrow else name.title())
    for column in columns:
        result[np.broadcast_to(column.isna(), values.shape)] = pd.NA
    return result


def _goes_by_column(operands: Operands) -> bool:
    """Whether pandas, which makes one array of a frame, would lose a dtype."""
    if any(isinstance(each, pd.Series) for each in operands):
        return False  # pandas refuses a Series beside a frame, and says so.
    dtypes = [dtype for x in operands if _has_labels(x) for dtype in _dtypes(x)]
    if np.float32 in dtypes and len(set(dtypes)) > 1 and float in map(type, operands):
        return True
    return any(isinstance(dtype, ExtensionDtype) for dtype in dtypes)


def _by_column(call: Call, operands: Operands, kwargs: Keywords) -> Any:
    frame = next(each for each in operands if isinstance(each, pd.DataFrame))

    def column(operand: Any, k: int) -> Any:
        if isinstance(operand, pd.DataFrame):
            return operand.iloc[:, k].array
        is_array = np.ndim(operand) > 0
        return np.broadcast_to(operand, frame.shape)[:, k] if is_array else operand

    def assemble(columns: Operands) -> Any:
        series = [pd.Series(each, index=frame.index) for each in columns]
        result = pd.concat(series, axis=1).set_axis(frame.columns, axis=1)
        return frame._constructor(result).__finalize__(frame)

    inputs = ([column(each, k) for each in operands] for k in range(frame.shape[1]))
    results = [as_tuple(call(*columns, **kwargs)) for columns in inputs]
    frames = tuple(map(assemble, zip(*results, strict=True)))
    return frames if call.nout > 1 else frames[0]
