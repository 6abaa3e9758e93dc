"""The derivatives of E_p(x), and of e^x E_p(x).

E_p(x) is the integral over u > 0 of exp((1 - p) u - x e^u): an upper gamma tail with
the shape 1 - p. A derivative in p weights it by -u, and one in x lowers p by 1.
"""

from collections.abc import Set

import numpy as np

from incgam_ufunc._bridges.autodiff.arrays import (
    Array,
    Partials,
    piecewise,
    plus,
    replace,
    times,
)
from incgam_ufunc._bridges.autodiff.quadrature import falling_means
from incgam_ufunc._bridges.autodiff.tail_rules import log_curvature, trigamma
from incgam_ufunc._catalog import DEFINITIONS

_expint = DEFINITIONS["expint"].elementwise
_scaled = DEFINITIONS["expint_scaled"].elementwise
_ENDLESS = np.array(np.inf)


def _moments_by_quadrature(a: Array, x: Array) -> Partials:
    mean, square = falling_means(a, x, _ENDLESS, lambda u: (u, u * u))
    return {"mean": mean, "square": square}


def _moments_from_the_tail(a: Array, x: Array) -> Partials:
    bend, hazard_in_a, _ = log_curvature(a, x, 1.0)
    variance = bend + trigamma(a)
    mean = np.where(x == 0, np.where(a < 0, -1 / a, np.inf), -hazard_in_a)
    return {"mean": mean, "square": mean * mean + np.where(x == 0, mean**2, variance)}


def _moments(p: Array, x: Array) -> Partials:
    """The means of u and of its square."""
    a = 1 - p
    falls = (x > 0) & (a <= np.maximum(x, 1))
    return piecewise(falls, _moments_by_quadrature, _moments_from_the_tail, a, x)


def _in_order(p: Array, x: Array, value: Array) -> Partials:
    found = _moments(p, x)
    return {"0": -times(value, found["mean"]), "00": times(value, found["square"])}


def expint(p: Array, x: Array, value: Array, *, wanted: Set[str]) -> Partials:
    found = _in_order(p, x, value) if wanted & {"0", "00"} else {}
    if wanted & {"1", "01"}:
        found["1"] = -_expint(p - 1, x)
    if "11" in wanted:
        found["11"] = _expint(p - 2, x)
    if "01" in wanted:
        found["01"] = _in_order(p - 1, x, found["1"])["0"]
    return found


def _scaled_by_quadrature(p: Array, x: Array, value: Array) -> Partials:
    """A derivative in x weights the integral by 1 - e^u."""

    def weights(u: Array) -> tuple[Array, ...]:
        rise = np.expm1(u)
        return -rise, u * rise, rise * rise

    means = times(value, falling_means(1 - p, x, _ENDLESS, weights))
    return dict(zip(("1", "01", "11"), means, strict=True))


def expint_scaled(p: Array, x: Array, value: Array, *, wanted: Set[str]) -> Partials:
    found = _in_order(p, x, value) if wanted & {"0", "00", "01"} else {}
    if not wanted & {"1", "01", "11"}:
        return found
    lowered = _scaled(p - 1, x)
    found["1"] = plus(-lowered, value)
    if "11" in wanted:
        found["11"] = plus(_scaled(p - 2, x), value - 2 * lowered)
    if "01" in wanted:
        found["01"] = plus(-_in_order(p - 1, x, lowered)["0"], found["0"])
    # Each of those differences cancels by the rate at which the integrand falls.
    steep = x + p > (128 if "1" in wanted else 24)
    replace(found, steep, _scaled_by_quadrature, p, x, value)
    return found


def expn(n: Array, x: Array, value: Array, *, wanted: Set[str]) -> Partials:
    return expint(np.trunc(n), x, value, wanted=wanted)


def exp1(x: Array, _: Array, *, wanted: Set[str]) -> Partials:
    slope = -np.exp(-x) / x
    return {"0": slope, "00": -slope * (1 + 1 / x)}
