"""The laws that a kernel gives almost as it is: gamma, erlang, dgamma and poisson."""

from dataclasses import replace
from functools import partial
from math import inf
from typing import Any

import numpy as np

from incgam_ufunc._bridges.scipy.elementwise import either, reused
from incgam_ufunc._bridges.scipy.laws.law import (
    LN_2,
    MILD_SHAPE,
    Law,
    are_positive,
    ufuncs,
)
from incgam_ufunc._screen import within

_GAMMA = Law(
    ("a",),
    {
        "pdf": lambda x, a: ufuncs.dP_dx(a, x),
        "logpdf": lambda x, a: ufuncs.log_density(a, x),
        "cdf": lambda x, a, *out: ufuncs.P(a, x, *out),
        "sf": lambda x, a, *out: ufuncs.Q(a, x, *out),
        "logcdf": lambda x, a, *out: ufuncs.logP(a, x, *out),
        "logsf": lambda x, a, *out: ufuncs.logQ(a, x, *out),
        "ppf": lambda q, a: ufuncs.Pinv(a, q),
        "isf": lambda q, a: ufuncs.Qinv(a, q),
    },
    mild_shape=MILD_SHAPE,
    bare=("cdf", "sf", "logcdf", "logsf"),
)


def _is_whole(a: Any) -> bool:
    """SciPy warns of any other shape of an erlang, even of NaN."""
    is_whole = a.is_integer() if isinstance(a, float) else (np.floor(a) == a).all()
    return is_whole and are_positive(a)


def _dgamma_cdf(x: Any, a: Any) -> Any:
    result = ufuncs.Q(a, abs(x))
    result *= 0.5
    result -= x > 0
    return np.abs(result, reused(result))


def _dgamma_logcdf(x: Any, a: Any) -> Any:
    return either(
        x > 0,
        lambda x, a: np.log1p(ufuncs.Q(a, x) / -2),
        lambda x, a: ufuncs.logQ(a, -x) - LN_2,
        x,
        a,
    )


def _dgamma_quantile(q: Any, a: Any, is_positive: Any) -> Any:
    tail = 1 - q
    tail = np.minimum(q, tail, out=reused(tail))
    tail *= 2
    x = ufuncs.Qinv(a, tail, reused(tail, a))
    x *= is_positive * np.int8(2) - 1
    return x


_DGAMMA = Law(
    ("a",),
    {
        "pdf": lambda x, a: ufuncs.dP_dx(a, abs(x)) / 2,
        "logpdf": lambda x, a: ufuncs.log_density(a, abs(x)) - LN_2,
        "cdf": _dgamma_cdf,
        "sf": lambda x, a: _dgamma_cdf(-x, a),
        "logcdf": _dgamma_logcdf,
        "logsf": lambda x, a: _dgamma_logcdf(-x, a),
        "ppf": lambda q, a: _dgamma_quantile(q, a, q >= 0.5),
        "isf": lambda q, a: _dgamma_quantile(q, a, q <= 0.5),
    },
    low=-inf,
    scipys_ends=(-inf, inf),
    mild_shape=MILD_SHAPE,
)


def _poisson_tail(tail: np.ufunc, k: Any, mu: Any, out: Any = None) -> Any:
    """For a mean of 0, SciPy's ufuncs and ours overlook a count that is NaN."""
    return tail(k, mu, out) if within(mu, 0, inf) else tail(k, mu) + 0 * np.sign(k)


_POISSON = Law(
    ("mu",),
    {
        "pmf": ufuncs.D,
        "logpmf": ufuncs.logD,
        "cdf": partial(_poisson_tail, ufuncs.pdtr),
        "sf": partial(_poisson_tail, ufuncs.pdtrc),
        "logcdf": lambda k, mu: ufuncs.logQ(np.floor(k) + 1, mu),
        "logsf": lambda k, mu: ufuncs.logP(np.floor(k) + 1, mu),
        "ppf": ufuncs.poisson_ppf,
        "isf": ufuncs.poisson_isf,
    },
    mild_shape=MILD_SHAPE,
    bare=("cdf", "sf"),
    is_ordinary=lambda mu: within(mu, 0, inf, closed=True),
)

LAWS = {
    "gamma": _GAMMA,
    "erlang": replace(_GAMMA, is_ordinary=_is_whole),
    "dgamma": _DGAMMA,
    "poisson": _POISSON,
}
