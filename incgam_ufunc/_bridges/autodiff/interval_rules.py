"""The derivatives of P(a, x1) - P(a, x0).

Those in a cancel if the ends are close, so there they are integrals over ln x of the
derivatives of a D, the density of ln x.
"""

from collections.abc import Callable

import numpy as np

from incgam_ufunc._bridges.autodiff.arrays import Array, Partials, Targets
from incgam_ufunc._bridges.autodiff.quadrature import (
    are_close,
    gauss_legendre,
    log_height,
)
from incgam_ufunc._bridges.autodiff.tail_rules import (
    P_hessian,
    dP_da,
    dP_dx,
    logD_slopes,
)
from incgam_ufunc._catalog import DEFINITIONS

# The second derivative of a D over D, or the first, from a and the slopes of ln D.
Weight = Callable[[Array, Array, Array], Array]


def _difference(a: Array, x0: Array, x1: Array, plain: Array, weight: Weight) -> Array:
    """`plain`, or where the density changes little between the ends, its integral."""
    close = are_close(a, x0, x1)
    if not close.any():
        return plain
    a, x0, x1 = (np.broadcast_to(each, close.shape)[close] for each in (a, x0, x1))
    span = np.log1p((x1 - x0) / x0)
    slope, _, bend = logD_slopes(a, x0)
    mean = np.zeros_like(span)
    for node, share in zip(*gauss_legendre(8), strict=True):
        u = node * span
        height = np.exp(log_height(a, x0, u))
        mean += share * height * weight(a, slope + u, bend)
    plain = np.asarray(plain)
    plain[close] = span * mean * DEFINITIONS["D"].elementwise(a, x0)
    return plain


def _density(a: Array, end: Array, other_end: Array) -> Array:
    return np.where(other_end >= 0, dP_dx(a, end), np.nan)


def gradient(a: Array, x0: Array, x1: Array, *, out: Targets) -> None:
    if out[1] is not None:
        np.negative(_density(a, x0, x1), out[1])
    if out[2] is not None:
        out[2][...] = _density(a, x1, x0)
    if out[0] is not None:
        a, x0, x1 = (np.asarray(each, np.float64) for each in (a, x0, x1))
        plain = dP_da(a, x1) - dP_da(a, x0)
        out[0][...] = _difference(a, x0, x1, plain, lambda a, slope, _: 1 + a * slope)


def hessian(a: Array, x0: Array, x1: Array) -> Partials:
    start, end = P_hessian(a, x0), P_hessian(a, x1)
    plain = end[0] - start[0]
    valid = 1 + 0 * plain
    return {
        "00": _difference(
            a, x0, x1, plain, lambda a, slope, bend: slope * (2 + a * slope) + a * bend
        ),
        "01": -valid * start[1],
        "02": valid * end[1],
        "11": -valid * start[2],
        "12": 0 * plain,
        "22": valid * end[2],
    }
