# mypy: disable-error-code="import-untyped, import-not-found"
"""pandas: its own dispatch, except where it would mishandle missing values."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd
from pandas.api.extensions import ExtensionArray, ExtensionDtype

from incgam_ufunc._calling.call import Call
from incgam_ufunc._calling.containers._protocol import align, offer
from incgam_ufunc._calling.dtypes import as_operand, refusal
from incgam_ufunc._calling.strict import DomainError, Violation


def apply(call: Call, operands: Sequence[Any], kwargs: dict[str, Any]) -> Any:
    for operand, label in zip(operands, call.labels(), strict=True):
        _require_numbers(operand, label)
    if _goes_by_column(call, operands, kwargs):
        aligned = align(operands, lambda each: isinstance(each, pd.DataFrame))
        return _by_column(call, aligned, kwargs)
    if any(isinstance(each, (pd.Series, pd.DataFrame)) for each in operands):
        return _labelled(call, operands, kwargs)
    if any(map(_is_nullable, operands)) and "out" not in kwargs:
        return _on_nullable(call, operands, kwargs)
    if call.strict and any(isinstance(each, ExtensionArray) for each in operands):
        # pandas would show the call whatever happens to lie under a missing value.
        _check(call, operands, kwargs.get("where", True))
        call = call.lenient()
    return offer(call, operands, kwargs)


def _dtypes(operand: Any) -> list[Any]:
    if isinstance(operand, pd.DataFrame):
        return list(operand.dtypes)
    is_column = isinstance(operand, (pd.Series, pd.Index, ExtensionArray))
    return [operand.dtype] if is_column else []


def _require_numbers(operand: Any, label: str) -> None:
    for dtype in _dtypes(operand):
        kind = "U" if dtype.type is str else dtype.kind
        if kind in "cmMSU" or isinstance(dtype, pd.CategoricalDtype):
            raise refusal(label, dtype, kind)


def _check(call: Call, operands: Sequence[Any], where: Any) -> None:
    call.check(list(map(_missing_as_nan, operands, call.labels())), where)


def _missing_as_nan(operand: Any, label: str) -> Any:
    if isinstance(operand, pd.DataFrame) and operand.shape[1]:
        columns = [_missing_as_nan(each.array, label) for _, each in operand.items()]
        return np.column_stack(columns)
    if isinstance(operand, ExtensionArray):
        dtype = getattr(operand.dtype, "numpy_dtype", None)
        precision = np.float32 if dtype == np.float32 else np.float64
        if operand.dtype.kind in "biuf":
            return operand.to_numpy(dtype=precision, na_value=np.nan)
    if isinstance(operand, (ExtensionArray, pd.Index)):
        return as_operand(np.asarray(operand), label)
    return operand


def _is_nullable(operand: Any) -> bool:
    return isinstance(operand, ExtensionArray) and operand.dtype.na_value is pd.NA


def _on_nullable(call: Call, operands: Sequence[Any], kwargs: dict[str, Any]) -> Any:
    """Unwrap and wrap them here, because pandas' Arrow arrays garble two outputs."""
    columns = list(filter(_is_nullable, operands))
    is_arrow = any(isinstance(column.dtype, pd.ArrowDtype) for column in columns)

    def as_column(values: Any) -> Any:
        if values.ndim != 1:
            raise ValueError(
                f"{call.__name__}: a nullable column cannot hold a result of shape "
                f"{values.shape}; convert it with .to_numpy(float, na_value=np.nan)"
            )
        name = values.dtype.name
        result = pd.array(values, f"{name}[pyarrow]" if is_arrow else name.title())
        for column in columns:
            result[np.broadcast_to(column.isna(), values.shape)] = pd.NA
        return result

    result = call(*map(_missing_as_nan, operands, call.labels()), **kwargs)
    return tuple(map(as_column, result)) if call.nout > 1 else as_column(result)


def _labelled(call: Call, operands: Sequence[Any], kwargs: dict[str, Any]) -> Any:
    try:
        return offer(call, operands, kwargs)
    except DomainError as error:
        result = offer(call.lenient(), operands, {})
        _add_labels(error.violation, result[0] if call.nout > 1 else result)
        raise


def _add_labels(violation: Violation, result: Any) -> None:
    axes = getattr(result, "axes", ())
    violation.place = ", ".join(
        f"{name} {axis[i : i + 1].tolist()[0]!r}"
        for name, axis, i in zip(
            ("label", "column"), axes, violation.position, strict=False
        )
    )


def _goes_by_column(
    call: Call, operands: Sequence[Any], kwargs: dict[str, Any]
) -> bool:
    """Whether pandas would lose a dtype, or transpose what `strict` sees."""
    frames = [each for each in operands if isinstance(each, pd.DataFrame)]
    if not frames or "out" in kwargs or "where" in kwargs:
        return False
    if any(isinstance(each, pd.Series) for each in operands):
        return False  # pandas refuses this mixture, and says so.
    dtypes = [dtype for frame in frames for dtype in _dtypes(frame)]
    if call.strict and call.nin == 1:
        return bool(dtypes)
    if np.float32 in dtypes and any(type(each) is float for each in operands):
        return True  # pandas would make the Python number a float64 array.
    return any(isinstance(dtype, ExtensionDtype) for dtype in dtypes)


def _by_column(call: Call, operands: Sequence[Any], kwargs: dict[str, Any]) -> Any:
    frame = next(each for each in operands if isinstance(each, pd.DataFrame))
    if call.strict:
        try:
            _check(call, operands, where=True)
        except DomainError as error:
            _add_labels(error.violation, frame)
            raise

    def column(operand: Any, k: int) -> Any:
        if isinstance(operand, pd.DataFrame):
            return operand.iloc[:, k].array
        if np.ndim(operand) == 0:
            return operand
        return np.broadcast_to(operand, frame.shape)[:, k]

    def assemble(columns: Sequence[Any]) -> Any:
        series = [pd.Series(each, index=frame.index) for each in columns]
        result = pd.concat(series, axis=1).set_axis(frame.columns, axis=1)
        return result.__finalize__(frame)

    results = [
        call.lenient()(*(column(operand, k) for operand in operands), **kwargs)
        for k in range(frame.shape[1])
    ]
    if call.nout == 1:
        return assemble(results)
    return tuple(map(assemble, zip(*results, strict=True)))
