"""Tables for the normal scores: the normal quantile, and the tail that it inverts."""

from collections.abc import Iterator
from dataclasses import replace

from mpmath import mp

from .fitting import Real, chebyshev_nodes, fit_decaying_rational, fit_polynomial
from .special import elementary_tables, error_function_tables
from .table import Bits, Table, TableSet, rational_tables

# Near sqrt(2 ln 2), where the fit converges fastest, and with an exact square.
_PIVOT = 1.125
# Below 2^-53, so that no p_zero under 1 passes it alone.
_LEAST_TAIL = 2.0**-56
_LIFT_POWER = 200
# Phi(-z) is far below every double there, yet far above the subnormals when lifted.
_LAST_Z = 40
_MILLS_PIVOT = 6


def _constants() -> dict[str, Real]:
    return {
        "SCORE_PIVOT": _PIVOT,
        "SCORE_LEAST_TAIL": _LEAST_TAIL,
        "SCORE_LIFT_POWER": _LIFT_POWER,
        "SCORE_LIFT": 2.0**_LIFT_POWER,
        "SCORE_LAST_Z": _LAST_Z,
        "SCORE_MILLS_PIVOT": _MILLS_PIVOT,
        "SCORE_ROOT_HALF": mp.sqrt(0.5),
        "SCORE_ROOT_HALF_REST": mp.sqrt(0.5) - float(mp.sqrt(0.5)),
    }


def _stretch(d: Real) -> Real:
    return mp.sqrt(2) * mp.erfinv(-mp.expm1(-d * (d / 2 + _PIVOT))) / d - 1


def _quantile_tables(bits: Bits) -> list[Table]:
    last = mp.sqrt(_PIVOT**2 - 2 * mp.log(2 * _LEAST_TAIL)) - _PIVOT
    nodes = [mp.expm1(u) for u in chebyshev_nodes(0, mp.log1p(last), 40)]
    tolerance = bits(56, 29)
    return rational_tables(
        "SCORE_STRETCH",
        "z / d - 1, where (d + SCORE_PIVOT)^2 = SCORE_PIVOT^2 - 2 ln(2 Phi(-z))",
        fit_decaying_rational(
            _stretch, nodes, 10 if tolerance < 1e-12 else 5, tolerance
        ),
    )


def _double_tables() -> Iterator[Table]:
    """The double build's exp and erfcx, for the single build too."""

    def bits(double_bits: int, single_bits: int) -> Real:
        return mp.ldexp(1, -double_bits)

    exp, erfcx = elementary_tables(bits), error_function_tables(bits)
    for table in next(exp), next(erfcx), next(erfcx):
        yield replace(table, name=f"SCORE_{table.name}")


def _mills(t: Real) -> Real:
    z = _MILLS_PIVOT * (1 + t) / (1 - t)
    return mp.ncdf(-z) * mp.exp(z * z / 2) * (z + _MILLS_PIVOT)


def _pair_tables() -> Iterator[Table]:
    tolerance = mp.ldexp(1, -98)
    fit = fit_polynomial(mp.exp, -0.3467, 0.3467, tolerance)
    yield Table("SCORE_FULL_EXP", "e^r for |r| <= ln(2) / 2", fit, len(fit))
    last = mp.mpf(_LAST_Z - _MILLS_PIVOT) / (_LAST_Z + _MILLS_PIVOT)
    fit = fit_polynomial(_mills, -1, last, tolerance)
    meaning = "(z + c) Phi(-z) exp(z^2 / 2) in (z - c) / (z + c); c = SCORE_MILLS_PIVOT"
    yield Table("SCORE_FULL_MILLS", meaning, fit, len(fit))


TABLES = TableSet(
    _constants, lambda: [*_double_tables(), *_pair_tables()], (_quantile_tables,)
)
