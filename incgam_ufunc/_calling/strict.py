"""Find the first element outside a function's domain, for `strict=True`."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from incgam_ufunc._calling.chunks import chunks
from incgam_ufunc._catalog.definition import Argument, Definition

_CHUNK_SIZE = 1 << 15

Index = tuple[int, ...]


class Violation:
    """An element outside the domain.

    `position` is its index in the result. `culprits` maps the number of each
    argument to blame to the index and value there. A container corrects these, and
    fills in `place`, as the error passes through it.
    """

    def __init__(
        self,
        definition: Definition,
        requirement: str,
        position: Index,
        culprits: dict[int, tuple[Index, Any]],
    ) -> None:
        self.name = definition.name
        self.argument_names = [argument.name for argument in definition.arguments]
        self.requirement = requirement
        self.position = position
        self.culprits = culprits
        self.place = ""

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
    """What `strict=True` raises. Its one argument is a `Violation`."""

    @property
    def violation(self) -> Violation:
        violation: Violation = self.args[0]
        return violation

    def __repr__(self) -> str:
        return f"{type(self).__name__}({str(self)!r})"


def own_index(position: Index, shape: tuple[int, ...]) -> Index:
    """Return the index that broadcasting takes to `position` in an array of `shape`."""
    trailing = position[len(position) - len(shape) :]
    return tuple(0 if n == 1 else i for i, n in zip(trailing, shape, strict=True))


def check_domain(definition: Definition, operands: Sequence[Any], where: Any) -> None:
    """Raise for the first offending element, in C order, that `where` selects."""
    arrays = [np.asarray(operand) for operand in operands]
    if definition.constraint is None and all(
        map(_all_interior, definition.arguments, arrays)
    ):
        return

    masks = [np.asarray(getattr(operand, "_mask", False)) for operand in operands]
    views = np.broadcast_arrays(np.asarray(where, dtype=bool), *arrays, *masks)
    selected, data, hidden = views[0], views[1 : len(arrays) + 1], views[-len(masks) :]
    for chunk in chunks(selected.shape, _CHUNK_SIZE):
        values = [
            np.where(mask[chunk], np.float64(np.nan), array[chunk])
            for array, mask in zip(data, hidden, strict=True)
        ]
        outside = _outside(definition, values) & selected[chunk]
        if outside.any():
            first = np.unravel_index(outside.argmax(), outside.shape)
            position = tuple(
                int(axis.start + i) for axis, i in zip(chunk, first, strict=True)
            )
            point = [value[first] for value in values]
            raise DomainError(_explain(definition, arrays, position, point))


def _all_interior(argument: Argument, array: NDArray[Any]) -> bool:
    return array.size == 0 or bool(
        argument.low < array.min() and array.max() < argument.high
    )


def _out_of_range(argument: Argument, value: Any) -> Any:
    return (value < argument.low) | (value > argument.high)


def _may_break_constraint(definition: Definition, values: Sequence[Any]) -> Any:
    if definition.constraint is None:
        return False
    with np.errstate(all="ignore"):
        return definition.constraint.may_fail(*values)


def _outside(definition: Definition, values: Sequence[Any]) -> NDArray[np.bool]:
    outside = np.zeros(values[0].shape, dtype=bool)
    doubtful = np.array(outside | _may_break_constraint(definition, values))
    for argument, value in zip(definition.arguments, values, strict=True):
        outside |= _out_of_range(argument, value)
        doubtful |= (value == argument.low) | (value == argument.high)
    for value in values:
        doubtful &= ~np.isnan(value)
    # Which corners have a limit is the kernel's knowledge, so ask the kernel.
    result = definition.elementwise(*(value[doubtful] for value in values))
    outside[doubtful] |= np.isnan(np.atleast_2d(result)[0])
    return outside


def _explain(
    definition: Definition,
    arrays: Sequence[NDArray[Any]],
    position: Index,
    point: Sequence[Any],
) -> Violation:
    indices = [own_index(position, array.shape) for array in arrays]
    culprits = {k: (index, arrays[k][index]) for k, index in enumerate(indices)}
    for k, argument in enumerate(definition.arguments):
        if _out_of_range(argument, point[k]):
            requirement = f"{argument.name} must be {argument.requirement}"
            return Violation(definition, requirement, position, {k: culprits[k]})
    requirement = "the function has no value there"
    if definition.constraint and _may_break_constraint(definition, point):
        requirement = definition.constraint.requirement
    return Violation(definition, requirement, position, culprits)
