"""xarray aligns and labels by itself; only errors need its dimensions put back."""

from collections.abc import Sequence
from typing import Any

from incgam_ufunc._calling.call import Call
from incgam_ufunc._calling.containers._protocol import offer
from incgam_ufunc._calling.strict import DomainError, Index, Violation


def apply(call: Call, operands: Sequence[Any], kwargs: dict[str, Any]) -> Any:
    try:
        return offer(call, operands, kwargs)
    except DomainError as error:
        _locate(error.violation, offer(call.lenient(), operands, {}), operands)
        raise


def _locate(violation: Violation, result: Any, operands: Sequence[Any]) -> None:
    """Restate indices, which xarray transposed and padded, by dimension."""
    result = result[0] if isinstance(result, tuple) else result
    if not hasattr(result, "ndim") or result.ndim != len(violation.position):
        return  # A Dataset's variables differ in their dimensions.
    position = dict(zip(result.dims, violation.position, strict=True))

    def index_in(number: int) -> Index | None:
        dims = getattr(operands[number], "dims", None)
        return None if dims is None else tuple(position[dim] for dim in dims)

    violation.reindex(index_in)
    labels = getattr(result, "indexes", {})
    violation.place = ", ".join(
        f"{dim}={labels[dim][i] if dim in labels else i}" for dim, i in position.items()
    )
