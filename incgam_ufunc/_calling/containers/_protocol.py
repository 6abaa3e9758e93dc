"""NumPy's `__array_ufunc__` protocol, with a `Call` in the ufunc's place."""

from collections.abc import Callable, Sequence
from typing import Any

from incgam_ufunc._calling.call import Call
from incgam_ufunc._calling.dtypes import is_container


def offer(call: Call, operands: Sequence[Any], kwargs: dict[str, Any]) -> Any:
    """Return the result from the first container that accepts the call."""
    involved: Sequence[Any] = (*operands, *kwargs.get("out", ()), kwargs.get("where"))
    for container in filter(is_container, involved):
        if getattr(container, "__array_ufunc__", None) is None:
            break
        result = container.__array_ufunc__(call, "__call__", *operands, **kwargs)
        if result is not NotImplemented:
            return result
    types = ", ".join(
        f"{type(each).__module__.partition('.')[0]}.{type(each).__name__}"
        for each in involved
        if each is not None
    )
    options = ["strict"] * call.strict + ["workers"] * (call.workers != 1) + [*kwargs]
    raise TypeError(
        f"{call.__name__} is not supported on the types ({types})"
        + "".join(f", with {option}=" for option in options)
        + "; convert the arguments to one kind of container, or to NumPy arrays"
    )


def refuse_keywords(
    call: Call, kwargs: dict[str, Any], container: str, allowed: Sequence[str] = ()
) -> None:
    """Raise for the first keyword that the container has no meaning for."""
    for keyword in kwargs:
        if keyword not in allowed:
            raise TypeError(f"{call.__name__}: {container} do not support {keyword}=")


def align(operands: Sequence[Any], has_labels: Callable[[Any], bool]) -> list[Any]:
    """Return the operands with all that have labels on the union of them."""
    aligned = list(operands)
    chosen = [k for k, each in enumerate(operands) if has_labels(each)]
    # With three, a second pass brings the union to the middle one.
    for k in chosen[1:] + chosen[1:-1]:
        first = chosen[0]
        aligned[first], aligned[k] = aligned[first].align(aligned[k], join="outer")
    return aligned


def fill_in(fixed: Sequence[Any], pieces: Sequence[Any]) -> list[Any]:
    """Return `fixed` with pieces of the lazy operands where it holds None."""
    remaining = iter(pieces)
    return [next(remaining) if each is None else each for each in fixed]
