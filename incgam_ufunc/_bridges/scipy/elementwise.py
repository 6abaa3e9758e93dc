"""Choices made for each element, at the cost of the elements that they concern.

An operand is a float or a float64 array, so one formula serves scalars and arrays.
"""

from collections.abc import Callable
from typing import Any

import numpy as np

Formula = Callable[..., Any]

LEAST_NORMAL = 2.0**-1022

# Fresh memory costs as much as a kernel. The allocator keeps arrays of this size.
BLOCK = 40_000

# A decorator, which costs half of a `with` block.
quietly = np.errstate(all="ignore")


def amend(result: Any, condition: Any, formula: Formula, *operands: Any) -> Any:
    """Return `result`, overwritten by the formula's values where `condition` holds."""
    if not isinstance(result, np.ndarray) or not result.ndim:
        return np.float64(formula(*operands)) if condition else result
    if not np.count_nonzero(condition):
        return result
    # Indices, since a mask without a pattern costs a wrong guess at every branch.
    places = _flat(condition, result.shape).nonzero()[0]
    chosen = [_at(places, each, result.shape) for each in operands]
    result = np.ascontiguousarray(result)
    result.reshape(-1)[places] = formula(*chosen)
    return result


def either(condition: Any, if_true: Formula, if_false: Formula, *operands: Any) -> Any:
    """Evaluate one of two formulas for each element."""
    if not isinstance(condition, np.ndarray):
        return (if_true if condition else if_false)(*operands)
    count = np.count_nonzero(condition)
    if count in (0, condition.size):
        return (if_true if count else if_false)(*operands)
    result = np.empty(np.broadcast(condition, *operands).shape)
    result = amend(result, condition, if_true, *operands)
    return amend(result, ~condition, if_false, *operands)


def in_blocks(formula: Formula, *operands: Any) -> Any:
    """Evaluate the formula on large operands, a block of rows at a time."""
    result = np.empty(np.broadcast(*operands).shape)
    _write_blocks(result, formula, operands)
    return result


def _write_blocks(result: Any, formula: Formula, operands: Any) -> None:
    rows = BLOCK * len(result) // result.size
    for start in range(0, len(result), rows or 1):
        part = slice(start, start + rows) if rows else start
        chosen = [_rows(each, part, result.ndim) for each in operands]
        if rows:
            result[part] = formula(*chosen)
        else:
            _write_blocks(result[part], formula, chosen)


def _rows(operand: Any, part: slice | int, ndim: int) -> Any:
    if np.ndim(operand) < ndim:
        return operand
    if len(operand) > 1:
        return operand[part]
    return operand if isinstance(part, slice) else operand[0]


def reused(array: Any, other: Any = 0) -> Any:
    """Return the array as a ufunc's `out`, unless the other operand may outgrow it."""
    is_enough = isinstance(array, np.ndarray) and not isinstance(other, np.ndarray)
    return array if is_enough else None


def widened(array: Any) -> Any:
    """Return NumPy's array or scalar as an operand."""
    return array.astype(np.float64, copy=False) if array.ndim else float(array)


def nan_of(operands: Any) -> Any:
    """NaN where an operand is NaN, and otherwise 0."""
    total = np.float64(0)
    for each in operands:
        if isinstance(each, np.ndarray) or each != each:
            total = total + np.minimum(abs(each), 0)
    return total


def _flat(array: Any, shape: tuple[int, ...]) -> Any:
    is_whole = isinstance(array, np.ndarray) and array.shape == shape
    return (array if is_whole else np.broadcast_to(array, shape)).ravel()


def _at(places: Any, operand: Any, shape: tuple[int, ...]) -> Any:
    if not isinstance(operand, np.ndarray):
        return operand
    return operand.flat[0] if operand.size == 1 else _flat(operand, shape).take(places)
