"""The noncentral chi-squared law, and rice and skellam, which follow from it."""

from math import inf, pi
from operator import ge, le
from typing import Any

import numpy as np
from scipy.special import i0e, ndtri

from incgam_ufunc._bridges.scipy.elementwise import (
    Formula,
    amend,
    either,
)
from incgam_ufunc._bridges.scipy.laws.law import (
    LN_2,
    TINY,
    Law,
    ufuncs,
)
from incgam_ufunc._screen import within

_NCX2 = Law(
    ("df", "nc"),
    {
        name: getattr(ufuncs, f"ncx2_{name}")
        for name in ("pdf", "logpdf", "cdf", "sf", "logcdf", "logsf", "ppf", "isf")
    },
    scipys_ends=(0, inf),
    bare=("cdf", "sf", "logcdf", "logsf"),
    is_ordinary=lambda df, nc: within(df, 0, inf) and within(nc, 0, inf, closed=True),
)


def _rice_factor(x: Any, b: Any) -> Any:
    """The density over exp(-(x - b)²/2). That of ncx2 would round x² and b²."""
    product = x * b
    factor = x * i0e(product)
    if within(product, -inf, inf):
        return factor
    return amend(factor, product == inf, lambda x, b: np.sqrt(x / b / (2 * pi)), x, b)


def _rice_logpdf(x: Any, b: Any) -> Any:
    distance = x - b
    return np.log(_rice_factor(x, b)) - 0.5 * distance * distance


def _rice_pdf(x: Any, b: Any) -> Any:
    # In two halves, since the factor may lift the whole out of the subnormals.
    distance = x - b
    half = np.exp(-0.25 * distance * distance)
    return _rice_factor(x, b) * half * half


def _rice_logcdf(x: Any, b: Any) -> Any:
    square = x * x
    result = ufuncs.ncx2_logcdf(square, 2.0, b * b)
    if within(square, TINY, inf):
        return result
    first_term = lambda x, b: 2 * np.log(x) - LN_2 - b / 2 * b  # noqa: E731
    return amend(result, square <= TINY, first_term, x, b)


_RICE = Law(
    ("b",),
    {
        "pdf": _rice_pdf,
        "logpdf": _rice_logpdf,
        "cdf": lambda x, b: ufuncs.chndtr(x * x, 2.0, b * b),
        "sf": lambda x, b: ufuncs.marcumq(b, x, 1.0),
        "logcdf": _rice_logcdf,
        "logsf": lambda x, b: ufuncs.ncx2_logsf(x * x, 2.0, b * b),
        "ppf": lambda q, b: np.sqrt(ufuncs.ncx2_ppf(q, 2.0, b * b)),
        "isf": lambda q, b: np.sqrt(ufuncs.ncx2_isf(q, 2.0, b * b)),
    },
    is_ordinary=lambda b: within(b, 0, inf, closed=True),
)


def _skellam_density(density: np.ufunc, k: Any, mu1: Any, mu2: Any) -> Any:
    """The density of ncx2 that is half the mass of a difference of Poisson counts."""
    return either(
        k < 0,
        lambda k, mu1, mu2: density(2 * mu2, 2 - 2 * k, 2 * mu1),
        lambda k, mu1, mu2: density(2 * mu1, 2 + 2 * k, 2 * mu2),
        k,
        mu1,
        mu2,
    )


def _skellam_logpmf(k: Any, mu1: Any, mu2: Any) -> Any:
    result = _skellam_density(ufuncs.ncx2_logpdf, k, mu1, mu2) + LN_2
    if within(mu1 + mu2, 1 / 16, inf):
        return result
    return amend(result, (k == 0) & (mu1 + mu2 <= 1 / 16), _log_of_no_change, mu1, mu2)


def _log_of_no_change(mu1: Any, mu2: Any) -> Any:
    """The series of I₀, for a mass so near 1 that adding ln 2 would cancel."""
    m = mu1 * mu2
    return np.log1p(m * (1 + m / 4 * (1 + m / 9 * (1 + m / 16)))) - (mu1 + mu2)


def _skellam_tail(below_zero: np.ufunc, from_zero: np.ufunc) -> Formula:
    """Return a tail of the difference of two Poisson counts, from two of ncx2."""

    def negative(k: Any, mu1: Any, mu2: Any) -> Any:
        return below_zero(2 * mu2, -2 * k, 2 * mu1)

    def positive(k: Any, mu1: Any, mu2: Any) -> Any:
        return from_zero(2 * mu1, 2 * k + 2, 2 * mu2)

    return lambda x, *means: either(x < 0, negative, positive, np.floor(x), *means)


def _skellam_quantile(tail: Formula, reaches: Formula, sign: int) -> Formula:
    """Return the least k at which the tail reaches q; `sign` is that of its slope."""

    def quantile(q: Any, mu1: Any, mu2: Any) -> Any:
        # The expansion of Cornish and Fisher mostly hits the step.
        w, mean, variance = sign * ndtri(q), mu1 - mu2, mu1 + mu2
        skew_term = mean / variance * (w * w - 1) / 6
        k = np.ceil(mean + w * variance**0.5 + (skew_term - 0.5))
        is_past = reaches(tail(k, mu1, mu2), q)
        is_missed = reaches(tail(k - 1, mu1, mu2), q) >= is_past
        return amend(k + 0.0, is_missed, bisect, q, mu1, mu2)

    def bisect(q: Any, mu1: Any, mu2: Any) -> Any:
        # By Bernstein's inequality, a tail beyond the reach is below e^-depth.
        depth = 2 - np.log(np.maximum(np.minimum(q, 1 - q), 5e-324))
        reach = np.sqrt(2 * depth) * np.sqrt(mu1 + mu2) + depth
        low, high = np.floor(mu1 - mu2 - reach), np.ceil(mu1 - mu2 + reach)
        widest = np.max(reach, initial=1, where=reach < inf)
        for _ in range(int(np.log2(widest + 1)) + 2):
            middle = np.floor(low / 2 + high / 2)
            is_past = reaches(tail(middle, mu1, mu2), q)
            low, high = np.where(is_past, low, middle), np.where(is_past, middle, high)
        return high + 0 * reach

    return quantile


_skellam_cdf = _skellam_tail(ufuncs.ncx2_cdf, ufuncs.ncx2_sf)
_skellam_sf = _skellam_tail(ufuncs.ncx2_sf, ufuncs.ncx2_cdf)

_SKELLAM = Law(
    ("mu1", "mu2"),
    {
        "pmf": lambda k, *means: _skellam_density(ufuncs.ncx2_pdf, k, *means) * 2,
        "logpmf": _skellam_logpmf,
        "cdf": _skellam_cdf,
        "sf": _skellam_sf,
        "logcdf": _skellam_tail(ufuncs.ncx2_logcdf, ufuncs.ncx2_logsf),
        "logsf": _skellam_tail(ufuncs.ncx2_logsf, ufuncs.ncx2_logcdf),
        "ppf": _skellam_quantile(_skellam_cdf, ge, 1),
        "isf": _skellam_quantile(_skellam_sf, le, -1),
    },
    low=-inf,
    scipys_ends=(-inf, inf),
)

LAWS = {"ncx2": _NCX2, "rice": _RICE, "skellam": _SKELLAM}
