"""Pass a call on to the containers among its arguments.

Each library's adapter is imported only when one of its objects turns up.
"""

from collections.abc import Sequence
from importlib import import_module
from typing import Any

from incgam_ufunc._calling.call import Call
from incgam_ufunc._calling.containers._protocol import offer
from incgam_ufunc._calling.dtypes import match_float32
from incgam_ufunc._calling.parallel import given_outputs

# Outermost first: each may hold or split into the ones after it.
_LIBRARIES = ("xarray", "dask", "pandas", "polars")


def dispatch(
    call: Call, containers: list[Any], operands: Sequence[Any], kwargs: dict[str, Any]
) -> Any:
    """Return the result of a call that involves `containers`."""
    # The protocol wants `out` as a tuple, or absent.
    outputs = given_outputs(kwargs)
    kwargs = {key: value for key, value in kwargs.items() if key != "out"}
    if any(out is not None for out in outputs):
        kwargs["out"] = outputs

    origins = [_libraries_of(container) for container in containers]
    if all(origins):
        library = next(name for name in _LIBRARIES if any(name in o for o in origins))
        adapter = import_module(f"{__name__}._{library}")
        return adapter.apply(call, operands, kwargs)
    if call.strict or call.workers != 1 or call.only_output is not None:
        return offer(call, operands, kwargs)
    # An unknown container may insist on a real ufunc.
    if "dtype" not in kwargs and "signature" not in kwargs:
        operands = match_float32(operands)
    return call.definition.ufunc(*operands, **kwargs)


def _libraries_of(container: Any) -> set[str]:
    roots = {base.__module__.partition(".")[0] for base in type(container).__mro__}
    return roots.intersection(_LIBRARIES)
