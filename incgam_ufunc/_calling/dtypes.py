"""Bring arguments to types that the ufuncs accept, or say why that cannot be."""

import sys
from collections.abc import Sequence
from math import inf, nan
from typing import Any

import numpy as np
from numpy.typing import NDArray

_FLOAT64 = np.dtype(np.float64)
_TEXT = "convert the text to numbers first, for example with .astype(float)"
_ADVICE = {
    "c": "only real arguments are supported; pass .real if that is what you mean",
    "f": "long double is not supported; round it with .astype(np.float64)",
    "m": "divide it by a unit, such as np.timedelta64(1, 's'), to get numbers",
    "M": "subtract an origin and divide by a unit of time to get numbers",
    "S": _TEXT,
    "T": _TEXT,
    "U": _TEXT,
    "V": "pass one numeric field of it",
}


def is_container(value: Any) -> bool:
    """Whether the value has its own `__array_ufunc__`, or is lazy without one."""
    kind, default = type(value), np.ndarray.__array_ufunc__
    overrides = getattr(kind, "__array_ufunc__", default) is not default
    return overrides or is_dask_scalar(value)


def is_dask_scalar(value: Any) -> bool:
    """Whether it is the like of `column.max()`, which NumPy would compute at once."""
    kind = type(value)
    return kind.__name__ == "Scalar" and kind.__module__.startswith("dask.")


def as_operand(value: Any, label: str) -> Any:
    """Return a Python float, a NumPy array or scalar of real numbers, or a container.

    `label` names the argument in errors.
    """
    kind = type(value)
    if kind is float:
        return value
    if kind is int or kind is bool:
        return _to_float(value)
    if is_container(value):
        if kind in _missing_types():
            return nan
        dtype = getattr(value, "dtype", None)
        if isinstance(dtype, np.dtype) and dtype.kind != "O":
            _require_real(dtype, label)
        return value

    is_numpy = isinstance(value, (np.ndarray, np.generic))
    array: Any = value if is_numpy else np.asanyarray(value)
    if array.dtype.kind != "O":
        _require_real(array.dtype, label)
        return array
    numbers = _from_objects(array, label)
    return numbers if is_numpy or numbers.ndim else float(numbers)


def match_float32(operands: Sequence[Any]) -> Sequence[Any]:
    """Make Python floats float32 if all else is, as NumPy's own functions do."""
    typed = [operand for operand in operands if type(operand) is not float]
    if not typed or not all(map(_is_float32, typed)):
        return operands
    return [np.float32(each) if type(each) is float else each for each in operands]


def refusal(label: str, dtype: object, kind: str) -> TypeError:
    """Return the error for a dtype whose NumPy kind code is `kind`."""
    advice = _ADVICE.get(kind, "convert it to real numbers first")
    return TypeError(f"{label} has dtype {dtype}: {advice}")


def _is_float32(operand: Any) -> bool:
    return getattr(getattr(operand, "dtype", None), "type", None) is np.float32


def _require_real(dtype: np.dtype[Any], label: str) -> None:
    if not np.can_cast(dtype, _FLOAT64):
        raise refusal(label, dtype, dtype.kind)


def _missing_types() -> set[type]:
    # Neither marker can exist unless its module is loaded already.
    markers = [("pandas", "NA"), ("numpy.ma", "masked")]
    return {type(None)} | {
        type(getattr(sys.modules.get(module), name, None)) for module, name in markers
    }


def _to_float(number: Any) -> float:
    try:
        return float(number)
    except OverflowError:
        return inf if number > 0 else -inf


def _from_objects(array: Any, label: str) -> NDArray[np.float64]:
    if hasattr(array, "filled"):  # What lies under a mask need not be a number.
        objects = np.where(np.ma.getmaskarray(array), nan, array.data)
        return np.ma.array(_from_objects(objects, label), mask=array.mask)

    missing = _missing_types()
    for kind in dict.fromkeys(map(type, array.flat)):
        if kind not in missing:
            _require_real_type(kind, label)
    numbers = (nan if type(each) in missing else _to_float(each) for each in array.flat)
    return np.fromiter(numbers, np.float64, array.size).reshape(array.shape)


def _require_real_type(kind: type, label: str) -> None:
    """Refuse what `float` would refuse, parse, or cut down to its real part."""
    if issubclass(kind, np.generic):
        code, is_real = np.dtype(kind).kind, np.can_cast(kind, _FLOAT64)
    elif issubclass(kind, (str, bytes)):
        code, is_real = "U", False
    elif issubclass(kind, complex):
        code, is_real = "c", False
    else:
        code = "O"
        is_real = hasattr(kind, "__float__") and not issubclass(kind, np.ndarray)
    if not is_real:
        raise refusal(label, f"object and holds a {kind.__name__}", code)
