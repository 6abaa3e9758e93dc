"""The derivatives of ln I, where I is the mass of the gamma law between x0 and x1.

Beside them, by name, stand the moments of ln t on the interval, of which the quantile's
derivatives are made: "below" is its mean less ln x0, "above" is ln x1 less its mean,
and "variance" comes with the second derivatives.
"""

from collections.abc import Set
from functools import partial

import numpy as np

from incgam_ufunc._bridges.autodiff.arrays import (
    Array,
    Partials,
    piecewise,
    plus,
    replace,
    times,
)
from incgam_ufunc._bridges.autodiff.quadrature import (
    are_close,
    falling_means,
    gauss_legendre,
    log_height,
    log_ratio,
)
from incgam_ufunc._bridges.autodiff.tail_rules import (
    P_hessian,
    dP_dx,
    log_curvature,
    log_density_in_log_x,
    log_hessian,
    log_slopes,
    logD_slopes,
    trigamma,
)
from incgam_ufunc._catalog import DEFINITIONS

_logP = DEFINITIONS["logP"].elementwise
_logQ = DEFINITIONS["logQ"].elementwise
_MIRRORED = {"1": "2", "01": "02", "11": "22", "below": "above"}
_MIRRORED |= {new: old for old, new in _MIRRORED.items()}


def _by_quadrature(a: Array, x0: Array, x1: Array) -> Partials:
    span = log_ratio(x1, x0)
    mass = first = second = np.zeros_like(span)
    for node, share in zip(*gauss_legendre(8), strict=True):
        part = share * np.exp(log_height(a, x0, node * span))
        mass, first, second = mass + part, first + part * node, second + part * node**2
    mean = first / mass  # as a share of the span
    variance = span * span * (second / mass - mean * mean)
    # The density at each end over I, times the span.
    start, end = 1 / (mass * x0), np.exp(log_height(a, x0, span)) / (mass * x1)
    in_x0, in_x1 = -start / span, end / span
    return {
        "0": logD_slopes(a, x0)[0] + 1 / a + span * mean,
        "1": in_x0,
        "2": in_x1,
        "00": variance - trigamma(a),
        "01": start * mean,
        "02": end * (1 - mean),
        "11": in_x0 * plus(-in_x0, log_density_in_log_x(a, x0) / x0),
        "12": -in_x0 * in_x1,
        "22": in_x1 * plus(-in_x1, log_density_in_log_x(a, x1) / x1),
        "below": span * mean,
        "above": span * (1 - mean),
        "variance": variance,
    }


def _from_tail(
    a: Array, near: Array, far: Array, log_near: Array, *, upper: bool, order: int
) -> Partials:
    """From I = T(near) - T(far), for the tail T that lies beyond both.

    The names are those for the upper tail, whose near end is x0.
    """
    side, sign = float(upper), 1 if upper else -1
    near_a, near_x, near_log_x = log_slopes(a, near, side)
    far_a, _, far_log_x = log_slopes(a, far, side)
    span, edge = log_ratio(far, near), (far == 0) | (far == np.inf)
    # Far out, the logarithms of the tails cancel, so their ratio comes from hazards.
    log_share = np.where(
        log_near < -5,
        log_height(a, near, span) + np.log(near_log_x / far_log_x),
        (_logQ if upper else _logP)(a, far) - log_near,
    )
    log_share = np.where(edge, -np.inf, log_share)
    beyond = 1 / np.expm1(-log_share)  # T(far) / I
    whole = 1 + beyond  # T(near) / I

    def far_slope(power: int) -> Array:
        """The derivative in `far`, over far^(power - 1)."""
        ratio = np.exp(log_share - power * np.log(far))
        return np.where(edge, 0, times(-whole * far_log_x, ratio))

    found = {
        "0": near_a + times(beyond, near_a - far_a),
        "1": whole * near_x,
        "2": far_slope(1),
    }
    if order == 0:
        return found

    near_bend, near_offset, _ = log_curvature(a, near, side)
    far_bend, far_offset, _ = log_curvature(a, far, side)
    gap = far_offset - near_offset - span  # near_a - far_a, with nothing to cancel
    pull = times(beyond, gap)
    inward = np.where(near == 0, np.inf, sign * (pull - near_offset))
    found |= {"below": inward, "above": np.where(edge, np.inf, sign * span - inward)}
    if order == 1:
        return found

    own = log_hessian(a, near, upper=upper)
    bend = near_bend + times(beyond, near_bend - far_bend) - times(whole * pull, gap)
    steepness = times(far_slope(2), log_density_in_log_x(a, far))
    return found | {
        "00": bend,
        "01": whole * plus(own["01"], -times(pull, near_x)),
        "02": sign * times(found["2"], found["above"]),
        "11": whole
        * plus(own["11"], -times(beyond, near_x) * np.where(edge, 0, near_x)),
        "12": -times(found["1"], found["2"]),
        "22": plus(steepness, -(found["2"] ** 2)),
        "variance": bend + trigamma(a),
    }


def _from_tails(a: Array, x0: Array, x1: Array, order: int) -> Partials:
    log_above, log_below = _logQ(a, x0), _logP(a, x1)

    def lower(a: Array, x0: Array, x1: Array, _: Array, log_near: Array) -> Partials:
        found = _from_tail(a, x1, x0, log_near, upper=False, order=order)
        return {_MIRRORED.get(key, key): each for key, each in found.items()}

    def upper(a: Array, x0: Array, x1: Array, log_near: Array, _: Array) -> Partials:
        return _from_tail(a, x0, x1, log_near, upper=True, order=order)

    is_lower = (log_below < log_above) | (x0 == 0)
    return piecewise(is_lower, lower, upper, a, x0, x1, log_above, log_below)


def _starting_at_zero(a: Array, log_mass: Array, in_x1: Array) -> Partials:
    """The limits of the density and of its derivatives are P's."""
    _, mixed, twice = (-times(x, np.exp(-log_mass)) for x in P_hessian(a, 0.0))
    slope = -times(dP_dx(a, 0.0), np.exp(-log_mass))
    second = {
        "01": mixed,
        "11": plus(twice, -slope * slope),
        "12": -times(slope, in_x1),
    }
    return {"1": slope, **second}


def _moments(a: Array, x0: Array, x1: Array, in_x0: Array, in_x1: Array) -> Partials:
    span = log_ratio(x1, x0)
    mean, square = falling_means(a, x0, span, lambda u: (u, u * u))
    return {
        "01": -in_x0 * mean,
        "02": times(in_x1, span - mean),
        "below": mean,
        "above": span - mean,
        "variance": square - mean * mean,
    }


def describe(a: Array, x0: Array, x1: Array, order: int) -> Partials:
    """The first derivatives; from `order` 1 the means too, and at 2 all the rest."""
    close = are_close(a, x0, x1)
    tails = partial(_from_tails, order=order)
    found = piecewise(close, _by_quadrature, tails, a, x0, x1)
    if order:
        # From the tails, a moment cancels against the whole law's, if that is larger.
        cancels = a <= (np.maximum(x0, 1) if order == 2 else 0.02)
        cancels &= (x0 > 0) & (x0 < x1) & ~close
        replace(found, cancels, _moments, a, x0, x1, found["1"], found["2"])
    return found


def log_interval(
    a: Array, x0: Array, x1: Array, log_mass: Array, *, wanted: Set[str]
) -> Partials:
    found = describe(a, x0, x1, 0 if wanted <= {"0", "1", "2"} else 2)
    replace(found, x0 == 0, _starting_at_zero, a, log_mass, found["2"])
    return found
