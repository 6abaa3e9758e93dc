"""The methods of scipy.stats that the patch replaces, beyond what the ufuncs cure.

SciPy has dealt with loc, scale, invalid shapes and the ends of the support before
it calls one. The shapes have SciPy's names, since it may pass them as keywords.
"""

from collections.abc import Callable
from functools import wraps
from math import log
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from incgam_ufunc._catalog import DEFINITIONS

Array = NDArray[np.float64]
Formula = Callable[..., Any]

_LN_2 = log(2)
# Below this, P(a, z) is z^a times a constant, and z may have lost digits or be 0.
_TINY = 2.0**-1000


def _ufunc(name: str) -> np.ufunc:
    return DEFINITIONS[name].ufunc


class GammaTail(NamedTuple):
    """A distribution function that is P(a, z), or Q(a, z) where z falls as x rises."""

    a: Any
    z: Array
    log_z: Callable[[], Array]
    falls: Any = False

    def log(self, is_survival: bool) -> Array:
        is_upper = np.not_equal(self.falls, is_survival)
        result = _either(is_upper, "logQ", "logP", self.a, self.z)
        is_tiny = self.z < _TINY
        if not is_tiny.any():
            return result
        log_p = _ufunc("logP")(self.a, _TINY) + self.a * (self.log_z() - log(_TINY))
        log_q = np.where(
            log_p < -_LN_2, np.log1p(-np.exp(log_p)), np.log(-np.expm1(log_p))
        )
        return np.where(is_tiny, np.where(is_upper, log_q, log_p), result)


def _either(condition: Any, if_true: str, if_false: str, *args: Any) -> Array:
    """Evaluate one of two functions for each element."""
    if np.all(condition) or not np.any(condition):
        return _ufunc(if_true if np.all(condition) else if_false)(*args)
    condition, *columns = np.broadcast_arrays(condition, *args)
    result = np.empty(condition.shape)
    for name, mask in ((if_true, condition), (if_false, ~condition)):
        result[mask] = _ufunc(name)(*(column[mask] for column in columns))
    return result


def _logarithms(tail: Callable[..., GammaTail]) -> dict[str, Formula]:
    return {
        "_logcdf": wraps(tail)(lambda *args, **named: tail(*args, **named).log(False)),
        "_logsf": wraps(tail)(lambda *args, **named: tail(*args, **named).log(True)),
    }


def _chi2(x: Array, df: Array) -> GammaTail:
    return GammaTail(df / 2, x / 2, lambda: np.log(x) - _LN_2)


def _chi(x: Array, df: Any) -> GammaTail:
    return GammaTail(df / 2, x / 2 * x, lambda: 2 * np.log(x) - _LN_2)


def _nakagami(x: Array, nu: Array) -> GammaTail:
    return GammaTail(nu, nu * x * x, lambda: np.log(nu) + 2 * np.log(x))


def _invgamma(x: Array, a: Array) -> GammaTail:
    return GammaTail(a, 1 / x, lambda: -np.log(x), falls=True)


def _gengamma(x: Array, a: Array, c: Array) -> GammaTail:
    return GammaTail(a, x**c, lambda: c * np.log(x), falls=c < 0)


def _loggamma(x: Array, c: Array) -> GammaTail:
    return GammaTail(c, np.exp(x), lambda: x)


def _dgamma_logcdf(x: Array, a: Array) -> Array:
    log_q, q = _ufunc("logQ")(a, abs(x)), _ufunc("Q")(a, abs(x))
    return np.where(x > 0, np.log1p(-q / 2), log_q - _LN_2)


def _rice_logcdf(x: Array, b: Array) -> Array:
    first_term = 2 * np.log(x) - _LN_2 - b / 2 * b
    return np.where(x * x < _TINY, first_term, _ufunc("ncx2_logcdf")(x * x, 2, b * b))


def _skellam(below_zero: str, from_zero: str) -> Formula:
    """Return a tail of the difference of two Poisson variables, from two of ncx2."""

    def tail(x: Array, mu1: Array, mu2: Array) -> Array:
        k = np.floor(x)
        is_negative = k < 0
        point, centre = np.where(is_negative, mu2, mu1), np.where(is_negative, mu1, mu2)
        order = np.where(is_negative, -k, k + 1)
        args = 2 * point, 2 * order, 2 * centre
        return _either(is_negative, below_zero, from_zero, *args)

    return tail


_skellam_cdf = _skellam("ncx2_cdf", "ncx2_sf")
_skellam_sf = _skellam("ncx2_sf", "ncx2_cdf")


def _skellam_quantile(tail: Formula, reaches: np.ufunc) -> Formula:
    """Return the least k at which the tail reaches q, found by bisection."""

    def quantile(q: Array, mu1: Array, mu2: Array) -> Array:
        # By Bernstein's inequality, each tail beyond this reach underflows.
        reach = 39 * np.sqrt(mu1 + mu2) + 500
        low, high = np.floor(mu1 - mu2 - reach), np.ceil(mu1 - mu2 + reach)
        widest = np.max(reach, initial=1, where=np.isfinite(reach))
        for _ in range(int(np.log2(widest)) + 3):
            middle = np.floor(low / 2 + high / 2)
            is_past = reaches(tail(middle, mu1, mu2), q)
            low, high = np.where(is_past, low, middle), np.where(is_past, middle, high)
        return np.where(np.isfinite(reach + q), high, np.nan)

    return quantile


def _ncx2(name: str) -> Formula:
    return lambda x, df, nc: _ufunc(f"ncx2_{name}")(x, df, nc)


# erlang inherits from gamma.
LAWS: dict[str, dict[str, Formula]] = {
    "gamma": {
        "_logcdf": lambda x, a: _ufunc("logP")(a, x),
        "_logsf": lambda x, a: _ufunc("logQ")(a, x),
    },
    "chi2": _logarithms(_chi2),
    "chi": _logarithms(_chi),
    "maxwell": _logarithms(lambda x: _chi(x, 3)),
    "nakagami": _logarithms(_nakagami),
    "invgamma": _logarithms(_invgamma),
    "gengamma": _logarithms(_gengamma),
    "halfgennorm": _logarithms(lambda x, beta: _gengamma(x, 1 / beta, beta)),
    "loggamma": _logarithms(_loggamma),
    "dgamma": {"_logcdf": _dgamma_logcdf, "_logsf": lambda x, a: _dgamma_logcdf(-x, a)},
    "poisson": {
        "_logcdf": lambda x, mu: _ufunc("logQ")(np.floor(x) + 1, mu),
        "_logsf": lambda x, mu: _ufunc("logP")(np.floor(x) + 1, mu),
        "_ppf": lambda q, mu: _ufunc("poisson_ppf")(q, mu),
        "_isf": lambda q, mu: _ufunc("poisson_isf")(q, mu),
    },
    "ncx2": {
        f"_{name}": _ncx2(name)
        for name in ("cdf", "sf", "logcdf", "logsf", "ppf", "isf")
    },
    "rice": {
        "_sf": lambda x, b: _ufunc("marcumq")(b, x, 1),
        "_logcdf": _rice_logcdf,
        "_logsf": lambda x, b: _ufunc("ncx2_logsf")(x * x, 2, b * b),
        "_isf": lambda q, b: np.sqrt(_ufunc("ncx2_isf")(q, 2, b * b)),
    },
    "skellam": {
        "_cdf": _skellam_cdf,
        "_sf": _skellam_sf,
        "_logcdf": _skellam("ncx2_logcdf", "ncx2_logsf"),
        "_logsf": _skellam("ncx2_logsf", "ncx2_logcdf"),
        "_ppf": _skellam_quantile(_skellam_cdf, np.greater_equal),
        "_isf": _skellam_quantile(_skellam_sf, np.less_equal),
    },
}
