"""One call of gamma_fit: find what holds the data, and pass the call on.

Each library's adapter is imported only when one of its objects turns up.
"""

from importlib import import_module
from typing import Any

import numpy as np

from incgam_ufunc._calling.dtypes import libraries_of
from incgam_ufunc._calling.fit.arrays import Fit, GammaFit, fit_array

__all__ = ["Fit", "GammaFit", "fit_any"]

_ADAPTED = {"xarray", "dask", "pandas", "polars"}


def fit_any(
    fit: Fit, data: Any, axis: Any, dim: Any, keepdims: bool, out: Any
) -> GammaFit:
    """Return the fit of an array or a container."""
    libraries = set() if type(data) is np.ndarray else libraries_of(data) & _ADAPTED
    if dim is not None and "xarray" not in libraries:
        raise TypeError("gamma_fit: dim= is for xarray objects; use axis=")
    if not libraries:
        result = fit_array(fit, data, axis, keepdims)
        return result if out is None else _store(result, out)
    if out is not None:
        raise TypeError(f"gamma_fit: {min(libraries)} objects do not support out=")
    adapter = import_module(f"{__name__}._{min(libraries)}")
    names = {} if dim is None else {"dim": dim}
    return GammaFit(*adapter.apply(fit, data, axis, keepdims, **names))


def _store(result: GammaFit, out: Any) -> GammaFit:
    is_triple = isinstance(out, tuple) and len(out) == len(result)
    if not (is_triple and all(isinstance(each, np.ndarray) for each in out)):
        raise TypeError("gamma_fit: out must be a tuple of three arrays")
    if any(each.shape != result.shape.shape for each in out):
        raise ValueError(f"gamma_fit: out must have the shape {result.shape.shape}")
    for target, values in zip(out, result, strict=True):
        np.copyto(np.asarray(target), np.nan if values is np.ma.masked else values)
        if hasattr(target, "mask"):  # Its old mask would hide the new values.
            target.mask = np.ma.getmaskarray(values)
    return GammaFit(*out)
