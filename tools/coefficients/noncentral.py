"""Tables for the noncentral law: its path of descent, and the reach of its series.

A node of the rule counts for less the further along the path it lies, and so does the
pole, at an imaginary angle. The fits are weighted to match, which halves their length.
"""

from collections.abc import Iterator

import numpy as np
from mpmath import mp

from .fitting import Function, Real, fit_polynomial
from .table import Table, TableSet

_CONTOUR_FROM = 40
_NODES = 14
_POLE_UNTIL = 24
# Of theta^2, from the furthest pole that counts to the last node.
_SQUARES = (-1.3, 1.9)

_TERMS_PER_GRADE = 6
# The least R for each grade of the series on the circle. Below 20 no grade is enough,
# so the last ones spend their terms on a larger mu.
_CIRCLE_WIDTHS = (1000, 56, 30, 23, 20, 24, 28, 32)


def _constants() -> dict[str, Real]:
    # The rule ends where exp(-R theta^2 / 2) is exp(-40).
    step = mp.sqrt(80) / _NODES
    return {
        "CONTOUR_FROM": _CONTOUR_FROM,
        "CONTOUR_NODES": _NODES,
        "CONTOUR_STEP": step,
        "CONTOUR_STEP_OVER_PI": step / mp.pi,
        "POLE_UNTIL": _POLE_UNTIL,
        "CIRCLE_FROM": min(_CIRCLE_WIDTHS),
    }


def _weight(square: Real) -> Real:
    """What an error at this theta^2 costs, at the least R."""
    if square > 0:
        return mp.exp(-17 * square)
    return max(mp.exp(-45 * mp.sqrt(-square)), mp.mpf(10) ** -13)


def _excess(square: Real) -> Real:
    return mp.re(1 / mp.sinc(mp.sqrt(square))) - 1


def _fit(function: Function, variable: Function, square_of: Function) -> list[Real]:
    """Fit in a variable that grows with theta^2; `square_of` roughly inverts it."""
    low, high = map(variable, _SQUARES)
    tolerance = abs(function(mp.mpf(10) ** -20)) * mp.ldexp(1, -55)
    return fit_polynomial(
        function, low, high, tolerance, lambda x: _weight(square_of(x))
    )


def _omitted(terms: int, least_width: float, phase: float) -> float:
    """The circle's next six terms at their worst, for mu^2 up to phase R^3."""
    width = least_width * 2 ** np.arange(0, 40, 0.25)[:, None]
    share = np.minimum(np.sqrt(phase * width), 1) * np.linspace(0, 1, 40)
    last, before, b, total = np.ones_like(share), 0 * share, 0 * share, 0 * share
    moment = 1.0
    for n in range(1, terms + 7):
        a, b = ((n - 0.5) * last - share * b) / n, share * before / (n - 0.5)
        if n > terms:
            # Its share of the density, or of the tail at the worst distance.
            weight = np.maximum(n / width, 0.4 * np.sqrt(n / width))
            total += moment * (abs(a) * n / (2 * width) + abs(b - last) * weight)
        moment *= n - 0.5
        last, before = a / (2 * width), last
    return float(total.max())


def _greatest_phase(terms: int, least_width: float) -> Real:
    phases = (m * 2.0**k for k in range(-5, -40, -1) for m in (1.75, 1.5, 1.25, 1))
    return next(c for c in phases if _omitted(terms, least_width, c) < 2.0**-54)


def _tables() -> Iterator[Table]:
    yield Table(
        "CIRCLE_WIDTHS",
        "The least R for each grade of the series on the circle",
        list(_CIRCLE_WIDTHS),
    )
    yield Table(
        "CIRCLE_PHASES",
        "The greatest mu^2 / R^3 for the same",
        [
            _greatest_phase(_TERMS_PER_GRADE * grade, width)
            for grade, width in enumerate(_CIRCLE_WIDTHS, 1)
        ],
    )
    yield Table(
        "PATH_VERSINE",
        "(1 - cos theta) / theta^2, in theta^2",
        _fit(lambda t: (1 - mp.re(mp.cos(mp.sqrt(t)))) / t, mp.mpf, mp.mpf),
    )
    yield Table(
        "PATH_EXCESS",
        "(theta / sin theta - 1) / theta^2, in theta^2",
        _fit(lambda t: _excess(t) / t, mp.mpf, mp.mpf),
    )
    yield Table(
        "PATH_ROOT",
        "(sqrt(1 + x) - 1) / x, for x up to (theta / sin theta)^2 - 1",
        _fit(
            lambda x: 1 / (1 + mp.sqrt(1 + x)),
            lambda t: (1 + _excess(t)) ** 2 - 1,
            lambda x: 3 * x / (1 + 0.56 * x),
        ),
    )
    yield Table(
        "PATH_LOG",
        "ln(1 + x) / x, for x up to theta / sin theta - 1",
        _fit(lambda x: mp.log1p(x) / x, _excess, lambda x: 6 * x / (1 + 0.7 * x)),
    )


TABLES = TableSet(_constants, _tables)
