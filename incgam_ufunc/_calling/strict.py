"""Find the first element outside a function's domain, for `strict=True`.

That is one with an argument out of range, or a NaN result from arguments that are not.
"""

from collections.abc import Callable
from functools import reduce
from operator import or_
from typing import Any

import numpy as np

from incgam_ufunc._calling.interface import Keywords, Operands, as_tuple
from incgam_ufunc._calling.threads import thread_count

Index = tuple[int, ...]


class Violation:
    """An element outside the domain.

    `position` is its index in the result. `culprits` maps the number of each
    argument to blame to the index and value there. A container corrects these, and
    fills in `place`, as the error passes through it.
    """

    def __init__(self, definition: Any, arrays: Any, position: Index, point: Any):
        self.name, self.position, self.place = definition.name, position, ""
        self.argument_names = [argument.name for argument in definition.arguments]
        indices = [own_index(position, array.shape) for array in arrays]
        self.culprits = {k: (at, arrays[k][at]) for k, at in enumerate(indices)}
        self.requirement = "the function has no value there"
        with np.errstate(all="ignore"):
            if definition.constraint and definition.constraint.may_fail(*point):
                self.requirement = definition.constraint.requirement
        for k, argument in enumerate(definition.arguments):
            if _out_of_range(argument, point[k]):
                self.requirement = f"{argument.name} must be {argument.requirement}"
                self.culprits = {k: self.culprits[k]}
                break

    def reindex(self, index_in: Callable[[int], Index | None]) -> None:
        """Replace each culprit's index by `index_in(its number)`, unless None."""
        for number, (index, value) in self.culprits.items():
            new_index = index_in(number)
            self.culprits[number] = (index if new_index is None else new_index, value)

    def __str__(self) -> str:
        values = ", ".join(
            f"{self.argument_names[number]}{list(index) or ''} = {value!s}"
            for number, (index, value) in self.culprits.items()
        )
        place = f" ({self.place})" if self.place else ""
        return f"{self.name}: {values}{place} is outside the domain: {self.requirement}"


class DomainError(ValueError):
    """What ``strict=True`` raises for an element outside the domain."""

    __module__ = "incgam_ufunc"

    @property
    def violation(self) -> Any:
        return self.args[0]

    def __repr__(self) -> str:
        return f"{type(self).__name__}({str(self)!r})"

    def __reduce__(self) -> tuple[Any, ...]:  # As text, to name nothing private.
        return type(self), (str(self),), vars(self)


def own_index(position: Index, shape: tuple[int, ...]) -> Index:
    """Return the index that broadcasting takes to `position` in an array of `shape`."""
    trailing = position[len(position) - len(shape) :]
    return tuple(0 if n == 1 else i for i, n in zip(trailing, shape, strict=True))


def evaluate_strictly(call: Any, operands: Operands, kwargs: Keywords) -> Any:
    """Return the call's result, or raise for the first offending element in C order.

    Outputs that are given must stay as they are on an error, so then the results are
    first tried out, a stretch at a time.
    """
    is_tried = any(isinstance(out, np.ndarray) for out in as_tuple(kwargs.get("out")))
    result = np.nan if is_tried else call.evaluate(operands, kwargs)
    values = np.asarray(as_tuple(result)[0])
    is_cast = "dtype" in kwargs or "signature" in kwargs  # Perhaps into the range.
    if not (is_cast or np.isnan(values.min(initial=0))):
        return result

    definition, arrays = call.definition, [np.asarray(each) for each in operands]
    masks = [*call.masks, *masks_of(operands)]
    involved = [values, kwargs.get("where", True), *arrays, *(m for _, m in masks)]
    flags: Any = ["external_loop", "buffered", "zerosize_ok"]
    size = min(thread_count(call.workers), 32) << 17
    stretches = np.nditer(involved, flags, order="C", buffersize=size)
    for found, where, *pieces in stretches:
        if is_tried:
            pairs = zip(operands, pieces, strict=False)
            inputs = [each if type(each) is float else piece for each, piece in pairs]
            trial = kwargs | {"out": (None,) * definition.ufunc.nout}
            trial |= {"where": where} if "where" in kwargs else {}
            found = as_tuple(call.evaluate(inputs, trial))[0]
        outside = np.isnan(found)
        if not (is_cast or outside.any()):
            continue
        for (k, _), hidden in zip(masks, pieces[len(arrays) :], strict=True):
            pieces[k] = np.where(hidden, np.nan, pieces[k])
        point: Any = pieces[: len(arrays)]
        outside = outside & ~reduce(or_, map(np.isnan, point))
        outside |= reduce(or_, map(_out_of_range, definition.arguments, point))
        for first in np.flatnonzero(outside & where)[:1]:
            shape = np.broadcast(*involved).shape
            index = np.unravel_index(stretches.iterindex + first, shape)
            point = [np.float64(piece[first]) for piece in point]
            raise DomainError(Violation(definition, arrays, (*map(int, index),), point))
    return call.evaluate(operands, kwargs) if is_tried else result


def masks_of(operands: Operands) -> list[tuple[int, Any]]:
    """Return those of NumPy's and astropy's masked arrays, with their positions."""
    return [(k, x._mask) for k, x in enumerate(operands) if hasattr(x, "_mask")]


def _out_of_range(argument: Any, value: Any) -> Any:
    return (value < argument.low) | (value > argument.high)
