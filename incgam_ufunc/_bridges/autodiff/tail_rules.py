"""The derivatives of P, Q, their logarithms, ln D and the log-density, in (a, x)."""

import numpy as np

from incgam_ufunc._bridges.autodiff.arrays import Array, Partials, Targets
from incgam_ufunc._catalog import DEFINITIONS
from incgam_ufunc._ufuncs import make_ufunc


def _private(name: str, results: str) -> np.ufunc:
    return make_ufunc(name, name, results)


dP_da = DEFINITIONS["dP_da"].elementwise
dP_dx = DEFINITIONS["dP_dx"].elementwise
P_hessian = _private("_P_hessian", "P twice in a, in a and x, and twice in x.")
logD_slopes = _private("_logD_slopes", "ln D in a, in x, and twice in a.")
# These take (a, x, upper). L is ln Q if upper, else ln P, and the hazard is |dL/dx|.
log_slopes = _private("_log_gradient", "L in a, in x, and in ln x.")
log_curvature = _private(
    "_log_curvature", "L twice in a, and the hazard's logarithm in a and in ln x."
)


def ratio_gradient(a: Array, x: Array, *, out: Targets, upper: bool) -> None:
    for derivative, target in zip((dP_da, dP_dx), out, strict=True):
        if target is not None:
            derivative(a, x, target)
            if upper:
                np.negative(target, target)


def ratio_hessian(a: Array, x: Array, *, upper: bool) -> Partials:
    found = zip(("00", "01", "11"), P_hessian(a, x), strict=True)
    return {key: -value if upper else value for key, value in found}


def log_gradient(a: Array, x: Array, *, out: Targets, upper: bool) -> None:
    if out[1] is None:
        DEFINITIONS["dlogQ_da" if upper else "dlogP_da"].elementwise(a, x, out[0])
    else:
        log_slopes(a, x, float(upper), out=(*out, None))


def log_hessian(a: Array, x: Array, *, upper: bool) -> Partials:
    _, in_x, in_log_x = log_slopes(a, x, float(upper))
    bend, hazard_in_a, hazard_in_log_x = log_curvature(a, x, float(upper))
    found = {
        "00": bend,
        "01": in_x * hazard_in_a,
        "11": in_x * (hazard_in_log_x / np.abs(x)),
    }
    # Where the tail is flat at 1, the slope may underflow before its derivatives do.
    flat = (np.abs(in_log_x) < 1e-200) & (upper | (x > 0))
    if flat.any():
        near_one = ratio_hessian(a, x, upper=upper)
        twice = near_one["11"]
        near_one["11"] = np.where(np.isinf(twice), twice, twice - in_x * in_x)
        found = {key: np.where(flat, near_one[key], found[key]) for key in found}
    return found


def logD_gradient(a: Array, x: Array, *, out: Targets) -> None:
    logD_slopes(a, x, out=(*out, None))


def logD_hessian(a: Array, x: Array) -> Partials:
    bend = logD_slopes(a, x)[2]
    valid = 0 * bend  # NaN outside the domain
    return {
        "00": bend,
        "01": valid + 1 / np.abs(x),
        "11": valid + np.where(a == 0, 0, -a / x / x),
    }


def trigamma(a: Array) -> Array:
    """psi'(a), the variance of ln t under the whole gamma law."""
    return 1 / a / a - logD_slopes(a, 1.0)[2]


def log_density_in_log_x(a: Array, x: Array) -> Array:
    """a - 1 - x, in the order that rounds least."""
    return np.where(a < 2.0**53, (a - 1) - x, (a - x) - 1)


def log_density_gradient(a: Array, x: Array, *, out: Targets) -> None:
    a, x = np.asarray(a, np.float64), np.asarray(x, np.float64)
    slope, _, bend = logD_slopes(a, x)
    if out[0] is not None:
        out[0][...] = slope + 1 / np.abs(a)
    if out[1] is not None:
        level = (a == 1) | (x == np.inf)
        out[1][...] = 0 * bend + np.where(
            level, -1, log_density_in_log_x(a, x) / abs(x)
        )


def log_density_hessian(a: Array, x: Array) -> Partials:
    bend = logD_slopes(a, x)[2]
    valid = 0 * bend  # NaN outside the domain
    return {
        "00": bend - 1 / a / a,
        "01": valid + 1 / np.abs(x),
        "11": valid + np.where(a == 1, 0, (1 - a) / x / x),
    }
