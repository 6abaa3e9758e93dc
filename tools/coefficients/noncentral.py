"""Tables for the noncentral law: the functions that trace its path of descent.

A node of the rule counts for less the further along the path it lies, and so does the
pole, at an imaginary angle. The fits are weighted to match, which halves their length.
"""

from collections.abc import Iterator

from mpmath import mp

from .fitting import Function, Real, fit_polynomial
from .table import Table, TableSet

_CONTOUR_FROM = 40
_NODES = 14
_POLE_UNTIL = 24
# Of theta^2, from the furthest pole that counts to the last node.
_SQUARES = (-1.3, 1.9)


def _constants() -> dict[str, Real]:
    # The rule ends where exp(-R theta^2 / 2) is exp(-40).
    step = mp.sqrt(80) / _NODES
    return {
        "CONTOUR_FROM": _CONTOUR_FROM,
        "CONTOUR_NODES": _NODES,
        "CONTOUR_STEP": step,
        "CONTOUR_STEP_OVER_PI": step / mp.pi,
        "POLE_UNTIL": _POLE_UNTIL,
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


def _tables() -> Iterator[Table]:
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
