"""A law with a location and a scale, and with SciPy's values off its support.

Each function made here takes SciPy's distribution, the variable, the location, the
scale and the shapes. The parameters are ordinary.
"""

from math import inf
from typing import Any

import numpy as np

from incgam_ufunc._bridges.scipy.elementwise import (
    BLOCK,
    LEAST_NORMAL,
    Formula,
    amend,
    nan_of,
    quietly,
    reused,
    widened,
)
from incgam_ufunc._bridges.scipy.hooks import Hook
from incgam_ufunc._bridges.scipy.laws.law import Law
from incgam_ufunc._screen import within

QUANTILES = ("ppf", "isf")
# The values below and above the support.
_TAILS = {"cdf": (0, 1), "sf": (1, 0), "logcdf": (-inf, 0), "logsf": (0, -inf)}


def placed(law: Law, hook: Hook) -> Formula:
    if hook.method in _TAILS:
        return _tail(law, hook)
    if hook.method in QUANTILES:
        return _quantile(law, hook)
    return _mass(law, hook) if law.is_discrete else _density(law, hook)


def _standardised(x: Any, loc: Any, scale: Any) -> Any:
    """SciPy's (x - loc) / scale, without a pass that would change nothing."""
    is_scaled = scale != 1 if type(scale) is float else scale.ndim or scale != 1
    if type(loc) is not float:
        return widened((x - loc) / scale if is_scaled else x - loc)
    if type(x) is float:
        return (x - loc) / scale
    if not loc:
        return np.divide(x, scale, dtype=np.float64) if is_scaled else widened(x)
    z = np.subtract(x, loc, dtype=np.float64)
    return np.divide(z, scale, reused(z, scale)) if is_scaled else z


def _spare(z: Any, x: Any, shapes: Any) -> tuple[Any, ...]:
    """A bare formula's `out`: z, if it is large, ours, and shaped like the result."""
    if type(z) is float or z is x or z.size <= BLOCK:
        return ()
    return (z,) if np.broadcast(z, *shapes).shape == z.shape else ()


def _filled(result: Any, condition: Any, value: float, shapes: Any) -> Any:
    """Put the value where the condition holds, but keep the NaN that a shape gives."""
    return amend(result, condition, lambda *each: value + nan_of(each), *shapes)


def _where_needed(formula: Formula, x: Any, shapes: Any) -> Any:
    """The formula for an x that is partly off the support; a float is wholly so."""
    return nan_of(shapes) if type(x) is float else formula(x, *shapes)


def _tail(law: Law, hook: Hook) -> Formula:
    formula, (below, above) = hook.formula, _TAILS[hook.method]
    # A discrete law has mass at its lowest point.
    low, closed, is_bare = law.low, law.is_discrete, hook.method in law.bare

    def evaluate(_: Any, x: Any, loc: Any, scale: Any, *shapes: Any) -> Any:
        z = _standardised(x, loc, scale)
        rest = shapes + _spare(z, x, shapes) if is_bare else shapes
        if within(z, low, inf, closed):
            return formula(z, *rest)
        is_below, is_above = z < low if closed else z <= low, z == inf
        result = _filled(_where_needed(formula, z, rest), is_below, below, shapes)
        return _filled(result, is_above, above, shapes)

    return evaluate


def _mass(law: Law, hook: Hook) -> Formula:
    formula, nothing = hook.formula, -inf if hook.method == "logpmf" else 0

    def evaluate(_: Any, x: Any, loc: Any, scale: Any, *shapes: Any) -> Any:
        k = _standardised(x, loc, scale)
        result = formula(k, *shapes)
        if type(k) is float and k.is_integer() and k >= law.low:
            return result
        return _filled(result, (np.floor(k) < k) | (k < law.low), nothing, shapes)

    return evaluate


def _density(law: Law, hook: Hook) -> Formula:
    formula, is_log = hook.formula, hook.method == "logpdf"
    nothing = -inf if is_log else 0
    low, closed = law.low, law.low not in law.scipys_ends

    def evaluate(distribution: Any, x: Any, loc: Any, scale: Any, *shapes: Any) -> Any:
        z = _standardised(x, loc, scale)
        if within(z, low, inf, closed):
            result = formula(z, *shapes)
        else:
            result = _where_needed(formula, z, shapes)
            is_outside = (z < low if closed else z <= low) | (z == inf)
            result = _filled(result, is_outside, nothing, shapes)
            if law.has_ends:
                result = hook.with_scipys_ends(result, distribution, z, *shapes)
        if type(scale) is float and scale == 1:
            return result
        if is_log:
            result -= np.log(scale)
            return result
        # Only a scale below 1 can lift a density that has vanished.
        is_normal = within(result, -inf if within(scale, 1, inf) else LEAST_NORMAL, inf)
        result /= scale
        return (
            result
            if is_normal
            else density_in_full(result, law, x, loc, scale, *shapes)
        )

    return evaluate


@quietly
def density_in_full(
    density: Any, law: Law, x: Any, loc: Any, scale: Any, *shapes: Any
) -> Any:
    """Restore a density that left the range of floats before its division by scale."""
    has_vanished = (density * scale <= LEAST_NORMAL) & (scale < 1)
    is_lost = has_vanished | ((density == inf) & (scale > 1))
    if not np.count_nonzero(is_lost):
        return density
    z = _standardised(x, loc, np.asarray(scale))
    logpdf = law.formulas["logpdf"]
    return amend(
        density,
        is_lost & (z > law.low) & (z < inf),
        lambda z, scale, *shapes: np.exp(logpdf(z, *shapes) - np.log(scale)),
        *(z, widened(np.asarray(scale)), *shapes),
    )


def _quantile(law: Law, hook: Hook) -> Formula:
    formula, lowest = hook.formula, law.low - law.is_discrete
    at_0, at_1 = (lowest, inf) if hook.method == "ppf" else (inf, lowest)

    def standard(q: Any, shapes: Any) -> Any:
        if within(q, 0, 1):
            return formula(q, *shapes)
        result = _where_needed(formula, q, shapes)
        result = amend(result, (q < 0) | (q > 1), lambda: np.nan)
        return _filled(_filled(result, q == 0, at_0, shapes), q == 1, at_1, shapes)

    def evaluate(_: Any, q: Any, loc: Any, scale: Any, *shapes: Any) -> Any:
        q = q if type(q) is float else widened(q)
        # Each in one expression, so that NumPy reuses the array.
        if type(scale) is not float or scale != 1:
            return standard(q, shapes) * scale + loc
        if type(loc) is not float or loc:
            return standard(q, shapes) + loc
        return standard(q, shapes)

    return evaluate
