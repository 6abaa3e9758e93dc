"""The normal tail beyond s >= 0, which is Q(1/2, s^2 / 2) / 2."""

import numpy as np

from incgam_ufunc._bridges.autodiff.arrays import Array
from incgam_ufunc._bridges.autodiff.tail_rules import log_curvature, log_slopes
from incgam_ufunc._catalog import DEFINITIONS

LOG_HALF = -np.log(2)
_RANGE = 1e-100, 1e100  # Beyond it, the hazard is at its limits.


def log_tail(s: Array) -> Array:
    return DEFINITIONS["logQ"].elementwise(0.5, s * s / 2) + LOG_HALF


def hazard(s: Array) -> Array:
    """Minus the derivative of `log_tail`."""
    within = np.clip(s, *_RANGE)
    return np.maximum(-within * log_slopes(0.5, within * within / 2, 1.0)[1], s)


def hazard_slope(s: Array) -> Array:
    s = np.clip(s, *_RANGE)
    found = hazard(s)
    # The first form cancels far out, and the second near 0.
    far = (1 + 2 * log_curvature(0.5, s * s / 2, 1.0)[2]) / s
    return found * np.where(s < 1.5, found - s, far)
