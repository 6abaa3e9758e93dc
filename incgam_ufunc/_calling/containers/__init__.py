"""Pass a call on to the containers among its arguments.

Each library's adapter is imported only when one of its objects turns up.
"""

from contextlib import suppress
from importlib import import_module
from typing import Any

import numpy as np

from incgam_ufunc._calling.containers._protocol import Call, map_outputs, offer
from incgam_ufunc._calling.dtypes import libraries_of, narrowed, wants_float32
from incgam_ufunc._calling.interface import Keywords, Operands, as_tuple, without
from incgam_ufunc._calling.strict import masks_of

# Outermost first: each may hold or split into those after it.
LIBRARIES = ("xarray", "dask", "pandas", "polars", "sparse")


def dispatch(call: Call, containers: Any, operands: Operands, kwargs: Keywords) -> Any:
    """Return the result of a call that involves `containers`."""
    # The protocol wants `out` as a tuple, or absent.
    outputs, kwargs = as_tuple(kwargs.get("out")), without(kwargs, "out")
    if any(out is not None and out is not ... for out in outputs):
        kwargs["out"] = outputs
    numbers = [(k, each) for k, each in enumerate(operands) if type(each) is float]
    call = call.but(numbers=tuple(numbers))

    origins = [libraries_of(each).intersection(LIBRARIES) for each in containers]
    if not all(origins):
        if all(isinstance(each, np.ndarray) for each in containers):
            call = call.but(masks=(*call.masks, *masks_of(operands)))
        return _on_unknown(call, operands, kwargs)
    library = next(name for name in LIBRARIES if any(name in o for o in origins))
    return import_module(f"{__name__}._{library}").apply(call, operands, kwargs)


def _on_unknown(call: Call, operands: Operands, kwargs: Keywords) -> Any:
    """It may insist on the real ufunc, so give it that wherever it will do."""
    if call.strict or call.workers != 1 or call.only_output is not None:
        return offer(call, operands, kwargs)
    ufunc = call.definition.ufunc
    exact = narrowed(operands) if wants_float32(operands, kwargs) else operands
    # Many refuse a generalized ufunc, and any may take `dtype` as a mere cast.
    if not exact or ufunc.signature or "dtype" in kwargs:
        with suppress(Exception):  # Each refuses in its own way; a true error recurs.
            return offer(call, operands, kwargs)
    ufunc = call.definition.elementwise if "where" in kwargs else ufunc
    if exact:
        return ufunc(*exact, **kwargs)
    wide = [np.float64(each) if type(each) is float else each for each in operands]
    result = ufunc(*wide, **without(kwargs, "dtype"))
    return result if "out" in kwargs else map_outputs(lambda x: x.astype("f"), result)
