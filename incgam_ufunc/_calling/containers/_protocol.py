"""NumPy's `__array_ufunc__` protocol, with a `Call` in the ufunc's place."""

from collections.abc import Callable
from typing import Any, TypeAlias

from incgam_ufunc._calling.dtypes import is_container
from incgam_ufunc._calling.interface import Keywords, Operands, as_tuple

Call: TypeAlias = Any  # Containers are handed the call; they do not import it.


def offer(call: Call, operands: Operands, kwargs: Keywords) -> Any:
    """Return the result from the first container that accepts the call."""
    involved: Operands = (*operands, *kwargs.get("out", ()), kwargs.get("where"))
    containers: list[Any] = []
    for each in filter(is_container, involved):  # A subclass goes before its bases.
        is_base = [type(other) in type(each).__mro__[1:] for other in containers]
        containers.insert([*is_base, True].index(True), each)
    opts_out = any(getattr(x, "__array_ufunc__", None) is None for x in containers)
    for container in [] if opts_out else containers:
        result = container.__array_ufunc__(call, "__call__", *operands, **kwargs)
        if result is not NotImplemented:
            return result
    kinds = [type(each) for each in involved if each is not None]
    types = ", ".join(f"{x.__module__.partition('.')[0]}.{x.__name__}" for x in kinds)
    options = ["strict"] * call.strict + ["workers"] * (call.workers != 1) + [*kwargs]
    raise TypeError(
        f"{call.__name__} is not supported on the types ({types})"
        + "".join(f", with {option}=" for option in options)
        + "; convert the arguments to one kind of container, or to NumPy arrays"
    )


def map_outputs(function: Callable[[Any], Any], result: Any) -> Any:
    return tuple(map(function, result)) if type(result) is tuple else function(result)


def as_columns(call: Call, result: Any, wrap: Callable[[Any], Any], kind: str) -> Any:
    """Wrap each output in a container that has one dimension."""
    if len(shape := as_tuple(result)[0].shape) != 1:
        problem = f"{kind} cannot hold a result of shape {shape}"
        raise ValueError(f"{call.__name__}: {problem}; convert it with .to_numpy()")
    return map_outputs(wrap, result)


def align(operands: Operands, has_labels: Callable[[Any], bool]) -> list[Any]:
    """Return the operands with all that have labels on the union of them."""
    aligned = list(operands)
    chosen = [k for k, each in enumerate(operands) if has_labels(each)]
    # With three, a second pass brings the union to the middle one.
    for k in chosen[1:] + chosen[1:-1]:
        first = chosen[0]
        aligned[first], aligned[k] = aligned[first].align(aligned[k], join="outer")
    return aligned


def fill_in(fixed: Operands, pieces: Operands) -> list[Any]:
    """Return `fixed` with pieces of the lazy operands where it holds None."""
    remaining = iter(pieces)
    return [next(remaining) if each is None else each for each in fixed]
