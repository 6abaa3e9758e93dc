"""Pearson's type III law: with b = 2 / skew, z = b (x + b) is gamma of shape b²."""

from functools import partial
from math import inf, log, pi
from typing import Any

import numpy as np
from scipy.special import log_ndtr, ndtr, ndtri

from incgam_ufunc._bridges.scipy.elementwise import (
    LEAST_NORMAL,
    Formula,
    amend,
    either,
)
from incgam_ufunc._bridges.scipy.laws.law import Law, ufuncs
from incgam_ufunc._screen import within

# Below this skew the rounding of z hides x, and series about the normal law take
# over, in u = x / b and as far as _REACH. Each omits less than 1e-13 of its value.
_NEARLY_NORMAL = 1.6e-5
_REACH = 5e-4
# From this shape on, the density makes up for the rounding of z.
_LARGE_SHAPE = 400.0


def _of_skew(skew: Any) -> tuple[Any, Any]:
    b = 2 / (skew or np.float64(0) if type(skew) is float else skew)
    return b, b * b


def _or_nearly_normal(result: Any, series: Formula, x: Any, skew: Any) -> Any:
    if within(abs(skew), _NEARLY_NORMAL, inf):
        return result
    is_near = (abs(x * skew) < 2 * _REACH) | (skew * skew < 4 * LEAST_NORMAL)
    return amend(result, (abs(skew) <= _NEARLY_NORMAL) & is_near, series, x, skew)


def _u(x: Any, skew: Any) -> Any:
    """It exceeds the reach only where b² overflows, and x² nearly does."""
    return np.clip(x * skew / 2, -_REACH, _REACH)


def _normal_logpdf(x: Any, skew: Any) -> Any:
    u = _u(x, skew)
    exponent = x * (-1 / 2 + u * (1 / 3 + u * (-1 / 4 + u * (1 / 5 - u / 6)))) * x
    return exponent - np.log1p(u) - (log(2 * pi) / 2 + skew * skew / 48)


def _normal_score(x: Any, skew: Any) -> Any:
    """Temme's expansion: the w at which the normal law has the same tails."""
    u = _u(x, skew)
    leading = x * (1 + u * (-1 / 3 + u * (7 / 36 - u * (73 / 540))))
    return leading + skew * (1 / 6 - u / 72)


def _from_normal_score(w: Any, skew: Any) -> Any:
    """The expansion of Cornish and Fisher."""
    v = w * w
    third = (16 - v * (7 + 3 * v)) / 6480
    return w + skew * ((v - 1) / 6 + skew * (w * (v - 7) / 144 + skew * third))


def _shift(x: Any, z: Any, a: Any, b: Any) -> Any:
    """What the logarithm of the density loses by the rounding of z."""
    lost = b * x - (z - a)  # The inner difference is exact where this is used.
    return np.where(abs(z - a) < a / 2, lost * ((a - 1 - z) / z), 0.0)


def _logpdf(x: Any, skew: Any) -> Any:
    b, a = _of_skew(skew)
    z = (x + b) * b
    result = ufuncs.log_density(a, z) + np.log(abs(b))
    if not within(a, -inf, _LARGE_SHAPE):
        shifted = lambda old, *rest: old + _shift(*rest)  # noqa: E731
        result = amend(result, a >= _LARGE_SHAPE, shifted, result, x, z, a, b)
    if not within(z, 0, inf):
        result = amend(result, z < 0, lambda: -inf)
    return _or_nearly_normal(result, _normal_logpdf, x, skew)


def _pdf(x: Any, skew: Any) -> Any:
    b, a = _of_skew(skew)
    z = (x + b) * b
    result = ufuncs.dP_dx(a, z)
    is_lost = a >= _LARGE_SHAPE
    if not within(result, LEAST_NORMAL, inf):
        is_lost = is_lost | (result <= LEAST_NORMAL)
    result *= abs(b)
    if not within(z, 0, inf):
        result = amend(result, z < 0, lambda: 0.0)
    return amend(result, is_lost, lambda *both: np.exp(_logpdf(*both)), x, skew)


def _tail(sign: int, is_log: bool, x: Any, skew: Any) -> Any:
    """The lower tail for a sign of 1, and the upper for -1."""
    b, a = _of_skew(skew)
    z = (x + b) * b
    p, q = (ufuncs.logP, ufuncs.logQ) if is_log else (ufuncs.P, ufuncs.Q)
    result = either(
        sign * skew > 0, p, q, a, z if within(z, 0, inf) else np.maximum(z, 0)
    )
    normal = log_ndtr if is_log else ndtr
    return _or_nearly_normal(
        result, lambda x, skew: normal(sign * _normal_score(x, skew)), x, skew
    )


def _quantile(sign: int, q: Any, skew: Any) -> Any:
    b, a = _of_skew(skew)
    result = either(sign * skew > 0, ufuncs.Pinv, ufuncs.Qinv, a, q) / b - b
    return amend(
        result,
        abs(skew) <= _NEARLY_NORMAL,
        lambda q, skew: _from_normal_score(sign * ndtri(q), skew),
        q,
        skew,
    )


LAWS = {
    "pearson3": Law(
        ("skew",),
        {
            "pdf": _pdf,
            "logpdf": _logpdf,
            "cdf": partial(_tail, 1, False),
            "sf": partial(_tail, -1, False),
            "logcdf": partial(_tail, 1, True),
            "logsf": partial(_tail, -1, True),
            "ppf": partial(_quantile, 1),
            "isf": partial(_quantile, -1),
        },
        low=-inf,  # as SciPy has it, whatever the skew
        scipys_ends=(-inf, inf),
        is_ordinary=lambda skew: within(skew, -inf, inf),
    )
}
