"""xarray aligns and labels by itself; only errors need its dimensions put back."""

from typing import Any

from incgam_ufunc._calling.containers._protocol import Call, offer
from incgam_ufunc._calling.dtypes import libraries_of
from incgam_ufunc._calling.interface import Keywords, Operands, as_tuple
from incgam_ufunc._calling.strict import DomainError, Index, Violation


def apply(call: Call, operands: Operands, kwargs: Keywords) -> Any:
    if "xarray" in libraries_of(kwargs.get("where")):
        raise TypeError(f"{call.__name__}: xarray objects do not support being where=")
    try:
        return offer(call, operands, kwargs)
    except DomainError as error:
        result = as_tuple(offer(call.but(strict=False), operands, {}))[0]
        # A Dataset has no `ndim`, since its variables differ in their dimensions.
        if getattr(result, "ndim", None) == len(error.violation.position):
            _locate(error.violation, result, operands)
        raise


def _locate(violation: Violation, result: Any, operands: Operands) -> None:
    """Restate indices, which xarray transposed and padded, by dimension."""
    position = dict(zip(result.dims, violation.position, strict=True))

    def index_in(number: int) -> Index | None:
        dims = getattr(operands[number], "dims", None)
        return None if dims is None else tuple(position[dim] for dim in dims)

    violation.reindex(index_in)
    labels = getattr(result, "indexes", {})
    violation.place = ", ".join(
        f"{dim}={labels[dim][i] if dim in labels else i}" for dim, i in position.items()
    )
