"""The derivatives of the truncated law's quantile x, in (a, x0, x1, p).

With f the density and I the interval's mass, P(x) = (1 - p) P(x0) + p P(x1). So
dx/dp = I / f(x), and the others are multiples of that. Those in a compare the moments
of ln t on the two sides of x, which do not cancel as the tails' derivatives would.
"""

from collections.abc import Set

import numpy as np

from incgam_ufunc._bridges.autodiff import mass_rules
from incgam_ufunc._bridges.autodiff.arrays import Array, Partials, plus, times
from incgam_ufunc._bridges.autodiff.quadrature import (
    log_ratio,
)
from incgam_ufunc._bridges.autodiff.root_rules import TINY_ROOT, log_tiny_root
from incgam_ufunc._bridges.autodiff.tail_rules import (
    P_hessian,
    log_density_in_log_x,
    log_slopes,
)
from incgam_ufunc._catalog import DEFINITIONS

_FIRST = "0", "1", "2", "3"


def _log_slope(
    a: Array, x0: Array, x1: Array, p: Array, x: Array, mass: Partials
) -> Array:
    """d ln x / dp, from the hazard, which the rounding of x hardly changes."""
    upper = DEFINITIONS["P"].elementwise(a, x) > 0.5
    end = np.where(upper, x1, x0)
    here, there = (np.abs(log_slopes(a, at, 1.0 * upper)[2]) for at in (x, end))
    beyond = times(np.where(upper, mass["2"], -mass["1"]), end) / there
    return 1 / (here * (beyond + np.where(upper, 1 - p, p)))


def interval_inv(
    a: Array, x0: Array, x1: Array, p: Array, x: Array, *, wanted: Set[str]
) -> Partials:
    second, q = wanted.isdisjoint(_FIRST), 1 - p
    log_mass = DEFINITIONS["log_interval"].elementwise(a, x0, x1)
    mass = mass_rules.log_interval(a, x0, x1, log_mass, wanted={"1", "2"})
    at_start, at_end = (p == 0) | (x0 == x1), (p == 1) | (x0 == x1)

    rate = np.where(x == np.inf, x, _log_slope(a, x0, x1, p, x, mass))
    rate = np.where(x0 == x1, 0, rate)
    # A root that underflows still has a logarithm, and its slope may be in range.
    tiny = (x0 == 0) & (x < TINY_ROOT) & (x1 > 0)
    log_most = log_tiny_root(a, log_mass)

    def tiny_root_over(power: int) -> Array:
        """x / p^power."""
        return np.exp(log_most + times(np.log(p), 1 - power * a) / a)

    x_p = np.where(tiny, tiny_root_over(1) / a, times(x, rate))
    held = np.where(tiny, np.minimum(TINY_ROOT, x1), x)
    lost = np.where(tiny, np.log(held) - log_most - np.log(p) / a, 0)

    # The density at each end over that at x.
    start = np.where(at_start, 1, times(x_p, -mass["1"]))
    start = np.where((mass["1"] == -np.inf) & ~at_start, np.inf, start)
    end = np.where(at_end, 1, times(x_p, mass["2"]))
    found = {"1": times(q, start), "2": times(p, end), "3": x_p}
    if not (second or "0" in wanted):
        return found

    left = mass_rules.describe(a, x0, held, 1 + second)
    right = mass_rules.describe(a, held, x1, 1 + second)
    down, up = left["above"], right["below"] + lost  # from ln x to each side's mean
    spread = times(times(p * q, rate), down + up)  # d ln x / da
    spread = np.where(at_start | at_end, 0, spread)
    found["0"] = times(x, spread)
    if not second:
        return found

    # How ln f(x) moves with each argument through x.
    steep = log_density_in_log_x(a, x)
    in_x1 = np.where(tiny, times(p * rate, mass["2"]), found["2"] / x)
    log_slopes_of_x = zip(_FIRST, (spread, found["1"] / x, in_x1, rate), strict=True)
    drift = {key: times(steep, slope) for key, slope in log_slopes_of_x}
    own = {
        key: times(found[key], log_density_in_log_x(a, at) / at)
        for key, at in (("1", x0), ("2", x1))
    }
    at_zero = times(times(q * x_p, P_hessian(a, 0.0)[2]), np.exp(-log_mass))
    own["1"] = np.where(x0 == 0, at_zero, own["1"])
    squares = right["variance"] + up * up - left["variance"] - down * down
    fixed = {
        "00": times(times(p * q, x_p), squares) - times(found["0"], drift["0"]),
        "01": times(found["1"], plus(log_ratio(x0, held), lost - drift["0"])),
        "02": times(found["2"], log_ratio(x1, held) + lost - drift["0"]),
        "11": plus(own["1"], -times(found["1"], drift["1"])),
        "12": -times(found["1"], drift["2"]),
        "22": plus(own["2"], -times(found["2"], drift["2"])),
    }
    tiny_bend = plus(times(tiny_root_over(2), (1 - a) / a / a), x_p * x_p)
    is_an_end = (p * q == 0) | (x1 == 0) | (x0 == np.inf)
    return {key: np.where(is_an_end, 0, each) for key, each in fixed.items()} | {
        "03": times(x_p, times(q, up) - times(p, down) - drift["0"]),
        "13": -times(start, 1 + times(q, drift["3"])),
        "23": times(end, 1 - times(p, drift["3"])),
        "33": np.where(tiny, tiny_bend, -times(x_p, drift["3"])),
    }
