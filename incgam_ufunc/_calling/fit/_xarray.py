"""xarray: the results are labelled as those of its own reductions are."""

from typing import Any

import xarray as xr

from incgam_ufunc._calling.dtypes import libraries_of
from incgam_ufunc._calling.fit.arrays import Fit, axes_of, fit_array
from incgam_ufunc._calling.strict import DomainError


def apply(fit: Fit, data: Any, axis: Any, keepdims: bool, dim: Any = None) -> list[Any]:
    if not isinstance(data, (xr.Dataset, xr.DataArray, xr.Variable)):
        raise TypeError(f"gamma_fit cannot take a {type(data).__name__}; use its .map")
    dims = _dims_of(data, axis, dim)
    if not isinstance(data, xr.Dataset):
        return _on_array(fit, data, dims, keepdims)
    fits = {
        name: _on_array(fit, each, [d for d in dims if d in each.dims], keepdims)
        for name, each in data.data_vars.items()
        if each.dtype.kind not in "mMOSTU" and set(dims) & set(each.dims)
    }
    if not fits:
        raise ValueError(f"gamma_fit: no numeric variable lies along {dims}")
    return [xr.Dataset({name: fits[name][k] for name in fits}) for k in range(3)]


def _dims_of(data: Any, axis: Any, dim: Any) -> list[Any]:
    if dim is None:
        if isinstance(data, xr.Dataset) or isinstance(axis, str):
            raise TypeError("gamma_fit: name the dimension, as in dim='time'")
        return [data.dims[k] for k in axes_of(axis, data.ndim)]
    if axis != -1:
        raise TypeError("gamma_fit: give axis= or dim=, not both")
    is_several = isinstance(dim, (list, tuple, set)) and dim not in list(data.dims)
    dims = list(data.dims if dim is ... else dim if is_several else [dim])
    for each in dims:
        if each not in data.dims:
            raise ValueError(f"gamma_fit: no dimension {each!r} in {tuple(data.dims)}")
    return dims


def _on_array(fit: Fit, data: Any, dims: list[Any], keepdims: bool) -> list[Any]:
    values, axes = data.data, data.get_axis_num(dims)
    try:
        if "dask" in libraries_of(values):
            from incgam_ufunc._calling.fit import _dask

            results: Any = _dask.apply(fit, values, axes, keepdims=False)
        else:
            results = fit_array(fit, values, axes, keepdims=False)
    except DomainError as error:
        labels = getattr(data, "indexes", {})
        places = [] if getattr(data, "name", None) is None else [f"in {data.name}"]
        places += [
            f"{dim}={labels[dim][i] if dim in labels else i}"
            for dim, i in zip(data.dims, error.violation.index, strict=True)
            if i is not None
        ]
        error.violation.place = ", ".join(places)
        raise
    # The attributes are dropped, since the data's units are not those of a shape.
    loaded, options = (
        data.copy(False, values),
        {"keep_attrs": False, "keepdims": keepdims},
    )
    return [
        loaded.reduce(lambda _, axis=None, result=each: result, dims, **options)
        for each in results
    ]
