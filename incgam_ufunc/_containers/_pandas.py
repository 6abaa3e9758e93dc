"""pandas: its own dispatch, plus missing values under `strict=` and in frames."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd
from pandas.api.extensions import ExtensionArray, ExtensionDtype

from incgam_ufunc._call import Call
from incgam_ufunc._containers._protocol import offer
from incgam_ufunc._dtypes import as_operand, refusal
from incgam_ufunc._strict import DomainError, Violation


def apply(call: Call, operands: Sequence[Any], kwargs: dict[str, Any]) -> Any:
    for operand, label in zip(operands, call.labels(), strict=True):
        _require_numbers(operand, label)
    if _goes_by_column(call, operands, kwargs):
        return _by_column(call, _align(operands), kwargs)
    if any(isinstance(each, (pd.Series, pd.DataFrame)) for each in operands):
        return _labelled(call, operands, kwargs)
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
    """Whether pandas would lose nullable dtypes, or transpose what `strict` sees."""
    frames = [each for each in operands if isinstance(each, pd.DataFrame)]
    if not frames or "out" in kwargs or "where" in kwargs:
        return False
    if any(isinstance(each, pd.Series) for each in operands):
        return False  # pandas refuses this mixture, and says so.
    dtypes = [dtype for frame in frames for dtype in _dtypes(frame)]
    if call.strict and call.nin == 1:
        return bool(dtypes)
    return any(isinstance(dtype, ExtensionDtype) for dtype in dtypes)


def _align(operands: Sequence[Any]) -> list[Any]:
    """Return the operands with every frame on the union of their labels."""
    aligned = list(operands)
    first, *others = [k for k, x in enumerate(operands) if isinstance(x, pd.DataFrame)]
    for k in others * 2:  # The second round brings the union to the earlier frames.
        aligned[first], aligned[k] = aligned[first].align(aligned[k], join="outer")
    return aligned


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
