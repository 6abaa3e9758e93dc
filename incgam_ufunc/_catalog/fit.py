"""The fit of a gamma law. It reduces an axis, so it is no row of the tables."""

from typing import Any

from incgam_ufunc._calling.fit import Fit, GammaFit, fit_any
from incgam_ufunc._calling.threads import check_workers
from incgam_ufunc._catalog.pickling import PUBLIC_MODULE, publish
from incgam_ufunc._ufuncs import make_fit_ufunc

_UFUNC_DOC = """\
Fit a gamma law to each row: the generalized ufunc (n)->(),(),() of `gamma_fit`.

Parameters
----------
data : array_like
    Samples along the last axis, finite and >= 0. NaN is skipped.
out : tuple of ndarray, optional
    Where to store the result.
**kwargs
    Other keywords of a generalized ufunc, such as `axis` and `keepdims`.

Returns
-------
shape : scalar or ndarray
    The maximum-likelihood shape of the positive values.
scale : scalar or ndarray
    Their mean divided by the shape.
p_zero : scalar or ndarray
    The zeros' share of the values that are not NaN.

See Also
--------
gamma_fit

Examples
--------
>>> import incgam
>>> shape, scale, p_zero = incgam.gamma_fit.ufunc([0, 12, 30, 45])
>>> print(f"{shape:.4f} {scale:.4f} {p_zero}")
3.8251 7.5815 0.25
"""

_ufunc = publish(make_fit_ufunc("gamma_fit.ufunc", _UFUNC_DOC))


def gamma_fit(
    data: Any,
    axis: Any = -1,
    *,
    dim: Any = None,
    keepdims: bool = False,
    out: Any = None,
    dtype: Any = None,
    strict: bool = False,
    workers: int | None = 1,
) -> GammaFit:
    """Fit a gamma law, and a probability of zero, to each sample along an axis.

    The shape and scale are those of ``scipy.stats.gamma.fit(x, floc=0)`` for the
    positive values x. NaN, masked and null values are skipped. All three results are
    NaN for a sample with a negative or infinite value, or with fewer than two positive
    ones. If the positive values are all equal, the shape is infinite and the scale 0.

    Parameters
    ----------
    data : array_like
        The samples. An xarray, pandas or Polars object gives results of its own
        kind, and a Dask array gives lazy ones.
    axis : int, tuple of int or None, default -1
        The axis along which each sample lies. Several are pooled, and None pools all.
    dim : str or list of str, optional
        The same by name, for xarray. A Dataset needs it, and each of its numeric
        variables that has the dimension is fitted.
    keepdims : bool, default False
        Leave the axis in the results with length 1, so that they broadcast with `data`.
    out : tuple of ndarray, optional
        Where to store the three results, if `data` is a NumPy array.
    dtype : float64 or float32, optional
        The type to which `data` is cast. The default is float32 for float32 data, and
        otherwise float64. The results have this type too.
    strict : bool, default False
        Raise a ValueError for the first sample whose results would be NaN. A sample
        whose values are all missing is let through.
    workers : int, default 1
        The most threads to share the samples among. -1 means all the cores that the
        process may use, -2 all but one, and so on. The result does not depend on it.

    Returns
    -------
    shape : scalar or ndarray
        The maximum-likelihood shape of the positive values. The three results form
        a named tuple.
    scale : scalar or ndarray
        The mean of the positive values divided by the shape.
    p_zero : scalar or ndarray
        The zeros' share of the values that are not missing.

    See Also
    --------
    P, Pinv

    Examples
    --------
    >>> import incgam
    >>> fit = incgam.gamma_fit([[0, 12, 30, 45], [61, 80, float("nan"), 95]])
    >>> fit.shape.round(2), fit.scale.round(2), fit.p_zero
    (array([ 3.83, 30.85]), array([7.58, 2.55]), array([0.25, 0.  ]))
    """
    fit = Fit(_ufunc, dtype, bool(strict), check_workers(workers))
    return fit_any(fit, data, axis, dim, bool(keepdims), out)


gamma_fit.__module__ = PUBLIC_MODULE
vars(gamma_fit).update(ufunc=_ufunc)
