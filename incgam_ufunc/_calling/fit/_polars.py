"""Polars: the results are of the kinds that its `mean` and `mean_horizontal` give."""

from functools import partial
from typing import Any

import numpy as np
import polars as pl

from incgam_ufunc._calling.containers._polars import _to_numpy
from incgam_ufunc._calling.fit.arrays import LABEL, Fit, GammaFit, axes_of, fit_array


def apply(fit: Fit, data: Any, axis: Any, keepdims: bool) -> Any:
    if keepdims:
        raise TypeError("gamma_fit: Polars objects do not support keepdims=")
    if isinstance(data, pl.Series):
        return fit_array(fit, _to_numpy(data, LABEL), axis, keepdims=False)
    if isinstance(data, pl.DataFrame):
        return _on_frame(fit, data, axes_of(axis, 2))
    if not isinstance(data, pl.Expr):
        advice = "select or aggregate gamma_fit(pl.col(name))"
        raise TypeError(f"gamma_fit cannot take a {type(data).__name__}; {advice}")
    if data.meta.has_multiple_outputs():
        raise TypeError("gamma_fit: the expression must stand for one column")
    axes_of(axis, 1)  # It must be the only one.
    return [_on_expression(fit, data, field) for field in GammaFit._fields]


def _on_frame(fit: Fit, frame: pl.DataFrame, axes: tuple[int, ...]) -> Any:
    columns = [_to_numpy(column, LABEL) for column in frame]
    values = np.array(columns).reshape(frame.width, frame.height).T
    results = fit_array(fit, values, axes, keepdims=False)
    if axes == (0,):
        return [
            pl.DataFrame(each[None], frame.columns, orient="row") for each in results
        ]
    if axes == (1,):
        return [pl.Series(name, each) for name, each in results._asdict().items()]
    return results


def _on_expression(fit: Fit, data: pl.Expr, field: str) -> pl.Expr:
    """Return an aggregation. Told its dtype, Polars tries it on no made-up values."""
    dtype: Any = pl.dtype_of(data.mean())
    if fit.dtype is not None:
        dtype = pl.Float32 if fit.precision(None) is np.float32 else pl.Float64
    function = partial(_on_batch, fit, field)
    return data.map_batches(function, dtype, returns_scalar=True).alias(field)


def _on_batch(fit: Fit, field: str, column: pl.Series) -> pl.Series:
    results = fit_array(fit, _to_numpy(column, LABEL), 0, keepdims=True)
    return pl.Series(getattr(results, field))
