"""The fit of NumPy arrays: their types, axes, masks and threads."""

from math import prod
from typing import Any, NamedTuple

import numpy as np
from numpy.lib.array_utils import normalize_axis_tuple

from incgam_ufunc._calling.dtypes import as_operand, is_container
from incgam_ufunc._calling.fit.strict import require_fits
from incgam_ufunc._calling.threads import run_all, thread_count

LABEL = "gamma_fit: argument data"
# A thread must have several times as much work as it costs to start.
_VALUES_PER_THREAD = 1 << 18
# More pieces than threads even out the load, unless they leave the lanes empty.
_PIECES_PER_THREAD, _FEWEST_ROWS = 8, 256


class GammaFit(NamedTuple):
    """What `gamma_fit` returns."""

    shape: Any
    scale: Any
    p_zero: Any


GammaFit.__module__ = "incgam_ufunc"


class Fit(NamedTuple):
    """The ufunc, and the options that pass unchanged through any container."""

    ufunc: np.ufunc
    dtype: Any
    strict: bool
    workers: int

    def precision(self, given: Any) -> type:
        """Return the type of the results for data of the dtype `given`."""
        kind: type = np.dtype(given if self.dtype is None else self.dtype).type
        if self.dtype is not None and kind not in (np.float64, np.float32):
            wanted = np.dtype(self.dtype)
            raise TypeError(
                f"gamma_fit: dtype must be float64 or float32, not {wanted}"
            )
        return np.float32 if kind is np.float32 else np.float64


def axes_of(axis: Any, ndim: int) -> tuple[int, ...]:
    """Return the axes to pool, in rising order."""
    if axis is None:
        return tuple(range(ndim))
    if isinstance(axis, str):
        raise TypeError(f"gamma_fit: axis must be a number, not {axis!r}")
    return tuple(sorted(normalize_axis_tuple(axis, ndim)))


def fit_array(fit: Fit, data: Any, axis: Any, keepdims: bool) -> GammaFit:
    """Return the fit of anything that NumPy makes an array of."""
    if isinstance(data, (list, tuple)) and any(map(np.ma.isMaskedArray, data)):
        data = np.ma.stack(data)  # NumPy's own conversion would drop the masks.
    data = as_operand(data, LABEL)
    hidden = getattr(data, "_mask", None)  # NumPy's masked arrays, or astropy's.
    values = _as_plain(data)
    precision = fit.precision(values.dtype)
    if hidden is not None and hidden.any():
        values = np.where(hidden, precision(np.nan), values)
    values = values.astype(precision, copy=False)

    axes = axes_of(axis, values.ndim)
    rows = _as_rows(values, axes)
    results = _on_threads(fit, rows)
    if fit.strict:
        require_fits(values, axes, rows, results[0])
    if hidden is not None:
        is_empty = np.broadcast_to(hidden, values.shape).all(axes)
        results = [np.ma.array(each, mask=is_empty.copy())[()] for each in results]
    if keepdims:
        results = [np.expand_dims(each, axes) for each in results]
    return GammaFit(*results)


def _as_plain(data: Any) -> Any:
    """Refuse a container whose units would be lost, or that may not fit in memory."""
    has_units = hasattr(data, "unit") or hasattr(data, "units")
    if is_container(data) and (has_units or not isinstance(data, np.ndarray)):
        kind = f"{type(data).__module__.partition('.')[0]}.{type(data).__name__}"
        raise TypeError(f"{LABEL} has type {kind}; pass its values as a NumPy array")
    return np.asarray(data)


def _as_rows(values: Any, axes: tuple[int, ...]) -> Any:
    """Return the array with each sample along its last axis; a view, for one axis."""
    others = [k for k in range(values.ndim) if k not in axes]
    moved = values.transpose(*others, *axes)
    if len(axes) == 1:
        return moved
    return moved.reshape(*moved.shape[: len(others)], prod(moved.shape[len(others) :]))


def _on_threads(fit: Fit, rows: Any) -> Any:
    most = min(rows.size // _VALUES_PER_THREAD, max(rows.shape[:-1], default=1))
    threads = min(thread_count(fit.workers), most) if most > 1 else 1
    if threads == 1:
        return fit.ufunc(rows)

    results = [np.empty_like(rows[..., 0]) for _ in GammaFit._fields]
    pieces = min(
        max(results[0].size // _FEWEST_ROWS, threads), threads * _PIECES_PER_THREAD
    )
    # Cut the outermost axis that is long enough, so that the pieces are compact.
    axis = max(
        range(rows.ndim - 1),
        key=lambda k: (min(rows.shape[k], pieces), abs(rows.strides[k])),
    )
    parts = [np.array_split(each, pieces, axis) for each in (rows, *results)]
    run_all(lambda arrays: fit.ufunc(*arrays), zip(*parts, strict=True), threads)
    return results
