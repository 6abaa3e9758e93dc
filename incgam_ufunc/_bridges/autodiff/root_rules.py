"""The derivatives of the four inverses, by the implicit function theorem.

The root x solves L(a, x) = t, where L is the logarithm of the smaller tail and t
follows from the given value v. Nothing passes through P, Q or the density, which may
underflow. Where a double cannot hold the root well enough, because it underflows or
the distribution is too narrow, an expansion of the root is differentiated instead.
"""

from math import perm, prod
from typing import NamedTuple

import numpy as np

from incgam_ufunc._bridges.autodiff import normal
from incgam_ufunc._bridges.autodiff.arrays import (
    Array,
    Partials,
    Targets,
    replace,
    times,
)
from incgam_ufunc._bridges.autodiff.normal import LOG_HALF
from incgam_ufunc._bridges.autodiff.tail_rules import (
    log_curvature,
    log_slopes,
    logD_slopes,
)
from incgam_ufunc._catalog import DEFINITIONS

TINY_ROOT = 1e-300
_VAST_ROOT = 1e301  # stands in for infinity, with a reciprocal that XLA does not flush
# Cornish and Fisher's expansion of x in the normal quantile z. Row j is a^(1-j) times a
# polynomial in z / sqrt(a). It leaves 1e-13 for a > 1e6 and x within 1% of a.
_CORNISH_FISHER = (
    (1, 1, 1 / 3, 1 / 36, -1 / 270, 1 / 4320, 1 / 17010),
    (-1 / 3, -7 / 36, -7 / 810, 8 / 1215),
    (8 / 405, -433 / 38880),
)


def log_tiny_root(a: Array, log_p: Array | float) -> Array:
    """ln x = (ln p + ln Gamma(1 + a)) / a, for a root below TINY_ROOT."""
    log_scale = np.where(  # ln Gamma(1 + a) / a, the mean of psi over [1, 1 + a]
        a < 1e-5,
        -logD_slopes(a / 2, 1.0)[0],
        -(DEFINITIONS["logD"].elementwise(a, 1.0) + 1) / a,
    )
    return log_scale + np.where(log_p == 0, 0, log_p / a)


def _cornish_fisher(a: Array, z: Array, in_a: int, in_z: int) -> Array:
    """The expansion, differentiated so many times in a and in z."""
    total = np.zeros_like(a)
    for j, row in enumerate(_CORNISH_FISHER):
        terms = [
            c * perm(n, in_z) * prod(1 - j - n / 2 - i for i in range(in_a))
            for n, c in enumerate(row)
        ]
        polynomial = np.polyval(terms[in_z:][::-1], z / np.sqrt(a))
        total += polynomial * a ** (1 - j - in_a - in_z / 2)
    return total


class Inverse(NamedTuple):
    """An inverse of Q if `upper`, else of P, whose v is a logarithm if `log`."""

    ufunc: np.ufunc
    upper: bool
    log: bool

    def gradient(self, a: Array, v: Array, x: Array, *, out: Targets) -> None:
        if x.dtype != np.float64:
            # Rounding the root to float32 would cost sqrt(a) ulps, or all of it.
            a, v = a.astype(np.float64), v.astype(np.float64)
            x = self.ufunc(a, v)
        for target, value in zip(out, self.slopes(a, v, x).values(), strict=True):
            if target is not None:
                target[...] = value

    def slopes(self, a: Array, v: Array, x: Array) -> Partials:
        _, side, run = self._smaller_tail(v)
        in_a, in_x, _ = log_slopes(a, x, side)
        return self._mend(a, v, x, {"0": -in_a / in_x, "1": 1 / in_x / run})

    def hessian(self, a: Array, v: Array, _: Array) -> Partials:
        x = self.ufunc(a, v)  # the one given may have been float32
        x = np.where(x == np.inf, _VAST_ROOT, x)
        flipped, side, run = self._smaller_tail(v)
        in_a, in_x, in_log_x = log_slopes(a, x, side)
        bend, hazard_in_a, hazard_in_log_x = log_curvature(a, x, side)
        x_v = 1 / in_x / run
        drift = -in_a / in_log_x  # d ln x / da
        hazard_drift = hazard_in_a + hazard_in_log_x * drift
        x_vv = x_v * (x_v * ((1 - a + x) / x) + self.log)
        if self.log:  # the same, without its cancellation in the far tail
            x_vv = np.where(flipped, x_vv, -x_v * (x_v / x * hazard_in_log_x))
        found = {
            "00": in_a / in_x * (hazard_in_a + hazard_drift) - bend / in_x,
            "01": -x_v * hazard_drift,
            "11": x_vv,
        }
        return self._mend(a, v, x, found)

    def _smaller_tail(self, v: Array) -> tuple[Array, Array, Array]:
        """Whether it is not the given tail, 1 if it is Q, and dv/dt."""
        if self.log:
            flipped = v > LOG_HALF
            run = np.where(flipped, -np.expm1(np.abs(v)), 1.0)
        else:
            flipped = v > 0.5
            run = np.where(flipped, -(1 - v), np.abs(v))
        return flipped, (flipped != self.upper).astype(np.float64), run

    def _log_tail(self, v: Array, other: Array | bool) -> Array:
        """The logarithm of the given tail, or of the other."""
        if not self.log:
            return np.where(other, np.log1p(-v), np.log(v))
        rest = np.where(v > LOG_HALF, np.log(-np.expm1(v)), np.log1p(-np.exp(v)))
        return np.where(other, rest, v)

    def _mend(self, a: Array, v: Array, x: Array, found: Partials) -> Partials:
        replace(found, x < TINY_ROOT, self._at_tiny_root, a, v)
        if (a > 1e6).any():
            narrow = (a > 1e6) & (np.abs(x - a) < 0.01 * a)
            replace(found, narrow, self._at_vast_shape, a, v)
        return found

    def _at_tiny_root(self, a: Array, v: Array) -> Partials:
        a = np.abs(a)  # -0 is in the domain
        log_p = self._log_tail(v, other=self.upper)
        minus_digamma, _, minus_trigamma = logD_slopes(a, 1.0)
        log_scale = log_tiny_root(a, 0.0)

        def root_over(power: int) -> Array:
            """x / p^power."""
            return np.exp(log_scale + times(log_p, 1 - power * a) / a)

        x = root_over(0)
        drift = -(minus_digamma + log_scale + log_p / a) / a
        if self.log and not self.upper:
            x_v = times(x, 1 / a)
            x_vv = times(x_v, 1 / a)
        else:
            x_p = times(root_over(1), 1 / a)
            x_pp = np.where(a == 1, 1.0, times(root_over(2), (1 - a) / a / a))
            p_v = -np.exp(v) if self.log else -1.0 if self.upper else 1.0
            x_v = x_p * p_v
            x_vv = x_pp * p_v * p_v + (x_v if self.log else 0)
        return {
            "0": times(x, drift),
            "1": x_v,
            "00": times(x, drift * (drift - 2 / a) - minus_trigamma / a),
            "01": times(x_v, drift - 1 / a),
            "11": x_vv,
        }

    def _at_vast_shape(self, a: Array, v: Array) -> Partials:
        """From the normal quantile z, whose tail is Q(1/2, z^2 / 2) / 2."""
        flipped, side, run = self._smaller_tail(v)
        doubled = np.minimum(self._log_tail(v, other=flipped) - LOG_HALF, -1e-100)
        w = DEFINITIONS["logQinv"].elementwise(0.5, doubled)
        z = (2 * side - 1) * np.sqrt(2 * w)
        z_t = (1 - 2 * side) / normal.hazard(np.abs(z))
        z_tt = z_t * z_t * z_t * normal.hazard_slope(np.abs(z))
        v_tt_over_v_t = np.where(flipped, np.exp(-v), 0) if self.log else 1
        x_z = _cornish_fisher(a, z, 0, 1)
        x_tt = _cornish_fisher(a, z, 0, 2) * z_t * z_t + x_z * z_tt
        return {
            "0": _cornish_fisher(a, z, 1, 0),
            "1": x_z * z_t / run,
            "00": _cornish_fisher(a, z, 2, 0),
            "01": _cornish_fisher(a, z, 1, 1) * z_t / run,
            "11": (x_tt - x_z * z_t * v_tt_over_v_t) / run / run,
        }
