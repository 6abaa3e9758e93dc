"""The laws of x where z = k x^c, or z = e^x, has the gamma law of shape a."""

from collections.abc import Callable
from functools import partial
from math import inf, log, pi
from typing import Any

import numpy as np
from scipy.special import xlogy

from incgam_ufunc._bridges.scipy.elementwise import (
    LEAST_NORMAL,
    Formula,
    amend,
    either,
    reused,
)
from incgam_ufunc._bridges.scipy.laws.law import (
    LN_2,
    MILD_SHAPE,
    TINY,
    Law,
    are_positive,
    ufuncs,
)
from incgam_ufunc._screen import within

_LN_TINY = log(TINY)
# Below this z, the logarithms of the gamma density and of dz/dx may cancel.
_SMALL = 2.0**-20


class _Power:
    """z = k x^c. A c that is an int is the law's own, and spares a call of `power`."""

    low = 0.0

    def __init__(self, parameters: Callable[..., tuple[Any, Any, Any]]) -> None:
        self.parameters = parameters  # From SciPy's shapes to a, k and c.

    def z(self, x: Any, k: Any, c: Any) -> Any:
        if type(c) is not int:
            return np.power(x, c)
        return k * x if c == 1 else k * x * x if c == 2 else 1 / x

    def x(self, z: Any, k: Any, c: Any) -> Any:
        """This overwrites z."""
        out = reused(z)
        if type(c) is not int:
            return np.power(z, 1 / c, reused(z, c))
        if c < 0:
            return np.reciprocal(z, out)
        return np.divide(z, k, out) if c == 1 else np.sqrt(np.divide(z, k, out), out)

    def log_z(self, x: Any, k: Any, c: Any) -> Any:
        return np.log(k) + c * np.log(x)

    def x_from_log(self, log_z: Any, k: Any, c: Any) -> Any:
        return np.exp((log_z - np.log(k)) / c)

    def slope(self, x: Any, z: Any, k: Any, c: Any) -> Any:
        """|dz/dx|"""
        if type(c) is not int:
            return z / x * abs(c)
        return k if c == 1 else 2 * k * x if c == 2 else z * z

    def log_rise(self, x: Any, a: Any, k: Any, c: Any) -> Any:
        """ln |d(z^a)/dx| - ln a, in which the powers of x are joined first."""
        return xlogy(c * a - 1, x) + (np.log(abs(c)) + a * np.log(k))

    def log_slope(self, x: Any, z: Any, k: Any, c: Any) -> Any:
        slope = self.slope(x, z, k, c)
        if within(slope, LEAST_NORMAL, inf):
            return np.log(slope)
        is_lost = (slope <= LEAST_NORMAL) | (slope == inf)
        return amend(np.log(slope), is_lost, self.log_rise, x, 1, k, c)

    def logpdf(self, x: Any, *shapes: Any) -> Any:
        a, k, c = self.parameters(*shapes)
        z = self.z(x, k, c)
        result = ufuncs.log_density(a, z)
        result += self.log_slope(x, z, k, c)
        if within(z, _SMALL, inf):
            return result
        result = amend(result, z == inf, lambda a: a * -inf, a)
        return amend(result, z <= _SMALL, self._logpdf_of_small, x, z, a, k, c)

    def _logpdf_of_small(self, x: Any, z: Any, a: Any, k: Any, c: Any) -> Any:
        # log_density(a, 1) + 1 is -ln Γ(a).
        return self.log_rise(x, a, k, c) + (ufuncs.log_density(a, 1.0) + 1) - z

    def pdf(self, x: Any, *shapes: Any) -> Any:
        a, k, c = self.parameters(*shapes)
        z = self.z(x, k, c)
        density, slope = ufuncs.dP_dx(a, z), self.slope(x, z, k, c)
        if (
            within(z, LEAST_NORMAL, inf)
            and within(density, LEAST_NORMAL, inf)
            and within(slope, LEAST_NORMAL, inf)
        ):
            density *= slope
            return density
        result = density * slope
        least = np.minimum(np.minimum(z, density), slope)
        is_lost = ((least <= LEAST_NORMAL) | (result == inf)) & (x > self.low)
        result = amend(result, x == self.low, self._pdf_at_low, a, k, c)
        return amend(result, is_lost, self._pdf_by_log, x, *shapes)

    def _pdf_at_low(self, a: Any, k: Any, c: Any) -> Any:
        """For a negative c, z is infinite there."""
        limit = np.exp(self._logpdf_of_small(self.low, 0.0, a, k, c))
        return amend(limit, c < 0, lambda a: 0 * a, a)

    def _pdf_by_log(self, x: Any, *shapes: Any) -> Any:
        return np.exp(self.logpdf(x, *shapes))

    def tail(self, is_survival: bool, is_log: bool, x: Any, *shapes: Any) -> Any:
        a, k, c = self.parameters(*shapes)
        z, is_q = self.z(x, k, c), (c > 0) == is_survival
        q, p = (ufuncs.logQ, ufuncs.logP) if is_log else (ufuncs.Q, ufuncs.P)
        result = either(is_q, q, p, a, z)
        if within(z, TINY, inf):
            return result
        near_zero = partial(self._tail_of_tiny, is_log)
        return amend(result, (z <= TINY) & (x > self.low), near_zero, is_q, x, a, k, c)

    def _tail_of_tiny(self, is_log: bool, is_q: Any, x: Any, a: Any, *kc: Any) -> Any:
        log_p = ufuncs.logP(a, TINY) + a * (self.log_z(x, *kc) - _LN_TINY)
        p, q = np.exp(log_p), -np.expm1(log_p)
        if not is_log:
            return np.where(is_q, q, p)
        return np.where(is_q, np.where(p < q, np.log1p(-p), np.log(q)), log_p)

    def quantile(self, is_survival: bool, q: Any, *shapes: Any) -> Any:
        a, k, c = self.parameters(*shapes)
        is_q = (c > 0) == is_survival
        z = either(is_q, ufuncs.Qinv, ufuncs.Pinv, a, q)
        if within(z, TINY, inf):
            return self.x(z, k, c)
        is_tiny = z <= TINY
        return amend(self.x(z, k, c), is_tiny, self._quantile_of_tiny, is_q, q, a, k, c)

    def _quantile_of_tiny(self, is_q: Any, q: Any, a: Any, k: Any, c: Any) -> Any:
        log_p = np.where(is_q, np.log1p(-q), np.log(q))
        return self.x_from_log(_LN_TINY + (log_p - ufuncs.logP(a, TINY)) / a, k, c)

    def formulas(self, **better: Formula) -> dict[str, Formula]:
        return {
            "pdf": self.pdf,
            "logpdf": self.logpdf,
            "cdf": partial(self.tail, False, False),
            "sf": partial(self.tail, True, False),
            "logcdf": partial(self.tail, False, True),
            "logsf": partial(self.tail, True, True),
            "ppf": partial(self.quantile, False),
            "isf": partial(self.quantile, True),
            **better,
        }


class _Exponential(_Power):
    """z = e^x"""

    low = -inf

    def z(self, x: Any, k: Any, c: Any) -> Any:
        return np.exp(x)

    def x(self, z: Any, k: Any, c: Any) -> Any:
        return np.log(z, reused(z))

    def log_z(self, x: Any, k: Any, c: Any) -> Any:
        return x

    def x_from_log(self, log_z: Any, k: Any, c: Any) -> Any:
        return log_z

    def slope(self, x: Any, z: Any, k: Any, c: Any) -> Any:
        return z

    def log_rise(self, x: Any, a: Any, k: Any, c: Any) -> Any:
        return a * x

    def log_slope(self, x: Any, z: Any, k: Any, c: Any) -> Any:
        return x


def _maxwell_logpdf(x: Any) -> Any:
    return 2 * np.log(x) - (0.5 * x * x + (log(pi) - LN_2) / 2)


def _invgamma_logpdf(x: Any, a: Any) -> Any:
    """The slope z² joins the density's power of z, which spares a logarithm."""
    result = ufuncs.log_density(a + 2, np.reciprocal(x))
    result += np.log(a) + np.log1p(a)
    return result


def _halfgennorm_logpdf(x: Any, beta: Any) -> Any:
    # logD(a, 1) + 1 is -ln Γ(1 + a).
    return (ufuncs.logD(1 / beta, 1.0) + 1) - np.power(x, beta)


def _suit_gengamma(a: Any, c: Any) -> bool:
    """SciPy takes a c that is NaN for a valid one, with values at the ends."""
    is_number = c == c if type(c) is float else not np.isnan(c).any()
    return is_number and are_positive(a, abs(c))


_Law = partial(Law, mild_shape=MILD_SHAPE)

LAWS = {
    "chi2": _Law(
        ("df",),
        _Power(lambda df: (df / 2, 0.5, 1)).formulas(
            cdf=lambda x, df, *out: ufuncs.chdtr(df, x, *out),
            sf=lambda x, df, *out: ufuncs.chdtrc(df, x, *out),
            ppf=lambda q, df: ufuncs.Pinv(df / 2, q) * 2,
            isf=lambda q, df: ufuncs.chdtri(df, q),
        ),
        bare=("cdf", "sf"),
    ),
    "chi": _Law(("df",), _Power(lambda df: (df / 2, 0.5, 2)).formulas()),
    "maxwell": Law((), _Power(lambda: (1.5, 0.5, 2)).formulas(logpdf=_maxwell_logpdf)),
    "nakagami": _Law(("nu",), _Power(lambda nu: (nu, nu, 2)).formulas()),
    "invgamma": _Law(
        ("a",),
        _Power(lambda a: (a, 1.0, -1)).formulas(logpdf=_invgamma_logpdf),
        has_ends=False,
        scipys_ends=(0, inf),
    ),
    "gengamma": Law(
        ("a", "c"),
        _Power(lambda a, c: (a, 1.0, c)).formulas(),
        is_ordinary=_suit_gengamma,
    ),
    "halfgennorm": Law(
        ("beta",),
        _Power(lambda beta: (1 / beta, 1.0, beta)).formulas(
            logpdf=_halfgennorm_logpdf,
            pdf=lambda x, beta: np.exp(_halfgennorm_logpdf(x, beta)),
        ),
        mild_shape=inf,
    ),
    "loggamma": _Law(
        ("c",),
        _Exponential(lambda c: (c, 1.0, 1)).formulas(),
        low=-inf,
        scipys_ends=(-inf, inf),
    ),
}
