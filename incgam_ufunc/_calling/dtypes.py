"""Bring arguments to types that the ufuncs accept, or say why that cannot be."""

import sys
from functools import cache
from math import inf, nan
from typing import Any

import numpy as np

from incgam_ufunc._calling.interface import Definition, Keywords, Operands, without
from incgam_ufunc._ufuncs import make_mixed_ufunc

# The open ranges of finite sizes, other than 0, that no normal float32 has.
BEYOND_FLOAT32 = ((0.0, 2.0**-126), (2.0**128 - 2.0**104, inf))

_mixed_ufunc = cache(make_mixed_ufunc)
_FLOAT64 = np.dtype(np.float64)
_ADVICE = {
    "c": "only real arguments are supported; pass .real if that is what you mean",
    "f": "long double is not supported; round it with .astype(np.float64)",
    "m": "divide it by a unit, such as np.timedelta64(1, 's'), to get numbers",
    "M": "subtract an origin and divide by a unit of time to get numbers",
    **dict.fromkeys("STU", "convert the text to numbers first, as by .astype(float)"),
    "V": "pass one numeric field of it",
}


def is_container(value: Any) -> bool:
    """Whether the value has its own `__array_ufunc__`, or is lazy without one."""
    kind, default = type(value), np.ndarray.__array_ufunc__
    overrides = getattr(kind, "__array_ufunc__", default) is not default
    return overrides or is_dask_scalar(value)


def libraries_of(value: Any) -> set[str]:
    """Return the packages that define the value's class and its bases."""
    return {base.__module__.partition(".")[0] for base in type(value).__mro__}


def is_dask_scalar(value: Any) -> bool:
    """Whether it is the like of `column.max()`, which NumPy would compute at once."""
    return type(value).__name__ == "Scalar" and "dask" in libraries_of(value)


def as_operand(value: Any, label: str) -> Any:
    """Return a Python float, a NumPy array or scalar of real numbers, or a container.

    `label` names the argument in errors.
    """
    kind = type(value)
    if kind is float or kind is int or kind is bool:
        return _to_float(value)
    if is_container(value):
        if kind in _missing_types():
            return nan
        dtype = getattr(value, "dtype", None)
        if isinstance(dtype, np.dtype) and dtype.kind != "O":
            _require_real(dtype, label)
        return value

    is_numpy = isinstance(value, (np.ndarray, np.generic))
    array: Any = value if is_numpy else _as_array(value, label)
    if array.dtype.kind != "O":
        _require_real(array.dtype, label)
        return array
    numbers = _from_objects(array, label)
    return numbers if is_numpy or numbers.ndim else float(numbers)


def wants_float32(operands: Operands, kwargs: Keywords) -> bool:
    """Whether there are Python numbers in a call whose result must be float32."""
    typed = [operand for operand in operands if type(operand) is not float]
    if len(typed) == len(operands) or "signature" in kwargs:
        return False
    if "dtype" in kwargs:
        return bool(np.dtype(kwargs["dtype"]) == np.float32)
    kinds = {getattr(getattr(each, "dtype", None), "type", None) for each in typed}
    return kinds == {np.float32}


def narrowed(operands: Operands) -> list[Any] | None:
    """Return the operands with Python numbers as float32, unless that rounds one."""
    numbers = [each for each in operands if type(each) is float]
    if any(_is_extreme(each) or float(np.float32(each)) != each for each in numbers):
        return None
    return [np.float32(each) if type(each) is float else each for each in operands]


def choose_loop(definition: Definition, operands: Operands, kwargs: Keywords) -> Any:
    """Return a ufunc and its arguments, with Python numbers unrounded by float32."""
    ufunc = definition.elementwise
    if not wants_float32(operands, kwargs):
        return ufunc, operands, kwargs
    if exact := narrowed(operands):
        return ufunc, exact, kwargs
    inputs = "".join("d" if type(each) is float else "f" for each in operands)
    outputs = "f" * ufunc.nout
    precise = any(type(each) is float and _is_extreme(each) for each in operands)
    mixed = _mixed_ufunc(definition.name, ufunc.__name__, inputs + outputs, precise)
    kwargs = without(kwargs, "dtype") | {"signature": f"{inputs}->{outputs}"}
    return mixed, [np.float64(x) if type(x) is float else x for x in operands], kwargs


def refusal(label: str, dtype: object, kind: str) -> TypeError:
    """Return the error for a dtype whose NumPy kind code is `kind`."""
    advice = _ADVICE.get(kind, "convert it to real numbers first")
    return TypeError(f"{label} has dtype {dtype}: {advice}")


def _as_array(value: Any, label: str) -> Any:
    try:
        return np.asanyarray(value)
    except (RuntimeError, TypeError) as error:
        items = value if isinstance(value, (list, tuple)) else [value]
        for name in set().union(*map(libraries_of, items)) & {"torch", "jax"}:
            kind = TypeError if isinstance(error, TypeError) else RuntimeError
            problem = f"{label} cannot become a NumPy array; use incgam.{name}"
            raise kind(problem) from error
        raise


def _is_extreme(number: float) -> bool:
    (zero, least), (greatest, infinity) = BEYOND_FLOAT32
    return zero < abs(number) < least or greatest < abs(number) < infinity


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


def _from_objects(array: Any, label: str) -> Any:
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
