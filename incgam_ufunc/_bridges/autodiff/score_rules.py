"""The derivatives of the normal score and of its inverse, in (a, x or z, p_zero).

Both pass through the logarithm of the smaller normal tail, so nothing underflows.
"""

from collections.abc import Set
from functools import partial

import numpy as np

from incgam_ufunc._bridges.autodiff import normal
from incgam_ufunc._bridges.autodiff.arrays import (
    Array,
    Partials,
    piecewise,
    plus,
    replace,
    times,
)
from incgam_ufunc._bridges.autodiff.root_rules import TINY_ROOT, Inverse, log_tiny_root
from incgam_ufunc._bridges.autodiff.tail_rules import (
    dP_da,
    dP_dx,
    log_hessian,
    log_slopes,
    logD_slopes,
    ratio_hessian,
)
from incgam_ufunc._catalog import DEFINITIONS

_logP = DEFINITIONS["logP"].elementwise
_logQ = DEFINITIONS["logQ"].elementwise
_logPinv = Inverse(DEFINITIONS["logPinv"].elementwise, upper=False, log=True)
_logQinv = Inverse(DEFINITIONS["logQinv"].elementwise, upper=True, log=True)

_FIRST = "0", "1", "2"
_SECOND = "00", "01", "02", "11", "12", "22"
_FLAT = {key: np.array(0.0) for key in _FIRST + _SECOND}
# As x falls to 0 with no zeros, z is about -sqrt(-2 a ln x).
_SIGNS_AT_ZERO = -1, 1, 1, 1, 1, 1, -1, -1, -1
_AT_ZERO = dict(zip(_FLAT, np.inf * np.array(_SIGNS_AT_ZERO), strict=True))


def _through_log_tail(z: Array, tail: Partials, second: bool) -> Partials:
    """From the derivatives of ln Phi(-|z|)."""
    slope = np.where(z > 0, -1.0, 1.0) / normal.hazard(np.abs(z))
    found = {key: slope * tail[key] for key in _FIRST}
    if second:
        bend = slope * normal.hazard_slope(np.abs(z))
        for key in _SECOND:
            cross = times(bend * found[key[0]], found[key[1]])
            found[key] = plus(slope * tail[key], cross)
    return found


def _positive_score(a: Array, x: Array, p: Array, z: Array, second: bool) -> Partials:
    """Phi(-z) = (1 - p) Q."""
    in_a, in_x, _ = log_slopes(a, x, 1.0)
    tail = _FLAT | {"0": in_a, "1": in_x, "2": -1 / (1 - p), "22": -1 / (1 - p) ** 2}
    if second:
        tail |= log_hessian(a, x, upper=True)
    return _through_log_tail(z, tail, second)


def _score_far_down(a: Array, x: Array, p: Array, z: Array, second: bool) -> Partials:
    """Phi(z) = p + (1 - p) P, where p is 0 or P underflows."""
    log_lower = _logP(a, x)
    log_wet = np.log1p(-p) + log_lower
    log_total = np.logaddexp(np.log(p), log_wet)
    wet, dry = np.exp(log_wet - log_total), np.exp(np.log(p) - log_total)
    own = dict(zip("01", log_slopes(a, x, 0.0)[:2], strict=True))
    over_total = np.exp(-log_total)
    tail = {key: times(wet, own[key]) for key in own} | {
        "2": -np.expm1(log_lower) * over_total
    }
    if second:
        for key, bend in log_hessian(a, x, upper=False).items():
            tail[key] = times(wet, bend + times(dry, own[key[0]] * own[key[1]]))
        tail |= {f"{key}2": -tail[key] * over_total / (1 - p) for key in own}
        tail["22"] = -(tail["2"] ** 2)
    return _through_log_tail(z, tail, second)


def _score_with_zeros(a: Array, x: Array, p: Array, z: Array, second: bool) -> Partials:
    """The same sum, which is at least p, differentiated as it stands."""
    lower = DEFINITIONS["P"].elementwise(a, x)
    density = normal.hazard(-z) * (p + (1 - p) * lower)
    own = {"0": dP_da(a, x) / density, "1": dP_dx(a, x) / density}
    found = {key: (1 - p) * own[key] for key in own} | {"2": (1 - lower) / density}
    if second:
        total = _FLAT | {f"{key}2": -own[key] for key in own}
        for key, bend in ratio_hessian(a, x, upper=False).items():
            total[key] = (1 - p) * bend / density
        for key in _SECOND:
            found[key] = plus(total[key], times(times(z, found[key[0]]), found[key[1]]))
    return found


def _negative_score(a: Array, x: Array, p: Array, z: Array, second: bool) -> Partials:
    in_range = (p > 1e-200) | ((p > 0) & ((x < 1e-100) | (_logP(a, x) > -650)))
    there = partial(_score_with_zeros, second=second)
    return piecewise(
        in_range, there, partial(_score_far_down, second=second), a, x, p, z
    )


def score(a: Array, x: Array, p: Array, z: Array, *, wanted: Set[str]) -> Partials:
    second = wanted.isdisjoint(_FIRST)
    above = partial(_positive_score, second=second)
    found = piecewise(z > 0, above, partial(_negative_score, second=second), a, x, p, z)
    replace(found, z == -np.inf, lambda: _AT_ZERO)
    replace(found, z == np.inf, lambda: _FLAT)
    steep = {"2": np.array(np.inf), "22": np.array(np.inf)}
    replace(found, p == 1, lambda: steep)
    return found


def _resolved(a: Array, p: Array, x: Array, gap: Array) -> Array:
    """Where the root tells its tail better than Phi(z) - p does.

    Rounding the root costs sqrt(a) ulps, and the difference costs 1 / `gap`.
    """
    better = (a < 1e4) | (gap * np.sqrt(a) < 1)
    return better & (p > 0) & (x > TINY_ROOT) & (x < np.inf)


def _root_above(a: Array, z: Array, p: Array, x: Array, second: bool) -> Partials:
    """From t = ln Q = ln Phi(-z) - ln(1 - p)."""
    t = np.minimum(normal.log_tail(z) - np.log1p(-p), 0)
    t = np.where(_resolved(a, p, x, -t), _logQ(a, x), t)
    root, t_z, t_p = _logQinv.slopes(a, t, x), -normal.hazard(z), 1 / (1 - p)
    found = {"0": root["0"], "1": root["1"] * t_z, "2": root["1"] * t_p}
    if second:
        root |= _logQinv.hessian(a, t, x)
        t_z = np.maximum(t_z, -1e100)  # x is infinite there, and these have limits
        found |= {
            "00": root["00"],
            "01": root["01"] * t_z,
            "02": root["01"] * t_p,
            "11": root["11"] * t_z * t_z - root["1"] * normal.hazard_slope(z),
            "12": root["11"] * t_z * t_p,
            "22": (root["11"] + root["1"]) * t_p * t_p,
        }
    return found


def _root_below(a: Array, z: Array, p: Array, x: Array, second: bool) -> Partials:
    """From t = ln P = ln(Phi(z) - p) - ln(1 - p)."""
    log_phi, log_p = normal.log_tail(-z), np.log(p)
    log_gap = log_phi + np.log(-np.expm1(np.minimum(log_p - log_phi, -1e-17)))
    resolved = _resolved(a, p, x, log_phi - log_p)
    log_gap = np.where(resolved, _logP(a, x) + np.log1p(-p), log_gap)
    t = log_gap - np.log1p(-p)
    root, hazard = _logPinv.slopes(a, t, x), normal.hazard(-z)
    odds = np.exp(log_p - log_gap)  # of a zero, among the values up to x
    t_z = hazard * (1 + odds)
    # 1 / (Phi(z) - p) may overflow as the root underflows, so they meet as logarithms.
    tiny = x < TINY_ROOT
    log_slope = np.where(tiny, log_tiny_root(a, t) - np.log(a), np.log(root["1"]))
    rest = np.expm1(log_phi) / (1 - p)  # dt/dp, times the gap

    def over_gap(power: int) -> Array:
        return np.exp(log_slope - power * log_gap)

    found = {"0": root["0"], "1": root["1"] * t_z, "2": rest * over_gap(1)}
    if second:
        root |= _logPinv.hessian(a, t, x)
        # The second derivatives of the root over its slope in t.
        in_t = np.where(tiny, 1 / a, root["11"] / root["1"])
        tail_in_a = logD_slopes(a, 1.0)[0] + log_tiny_root(a, t)  # ln x - psi(1 + a)
        in_a = np.where(tiny, -(tail_in_a + 1) / a, root["01"] / root["1"])
        t_zz = -(1 + odds) * (normal.hazard_slope(-z) + hazard * odds * hazard)
        in_p = in_t * rest + 1
        found |= {
            "00": root["00"],
            "01": root["01"] * t_z,
            "02": times(found["2"], in_a),
            "11": root["11"] * t_z * t_z + root["1"] * t_zz,
            "12": times(over_gap(1), t_z * in_p),
            "22": times(rest * over_gap(2), in_p + np.exp(log_gap) / (1 - p)),
        }
    return found


def root(a: Array, z: Array, p: Array, x: Array, *, wanted: Set[str]) -> Partials:
    second = wanted.isdisjoint(_FIRST)
    above = partial(_root_above, second=second)
    found = piecewise(z > 0, above, partial(_root_below, second=second), a, z, p, x)
    dry = (x == 0) & ((p > 0) | (z < -1e154))
    replace(found, dry, lambda: _FLAT)
    return found
