"""Tables for the normal scores: the normal quantile, and the tail that it inverts."""

from collections.abc import Iterator
from dataclasses import replace

from mpmath import mp

from .fitting import Real, chebyshev_nodes, fit_decaying_rational
from .special import elementary_tables, error_function_tables
from .table import Bits, Table, TableSet, rational_tables

# Near sqrt(2 ln 2), where the fit converges fastest, and with an exact square.
_PIVOT = 1.125
# Below 2^-53, so that no p_zero under 1 passes it alone.
_LEAST_TAIL = 2.0**-56
_LIFT_POWER = 200


def _constants() -> dict[str, Real]:
    return {
        "SCORE_PIVOT": _PIVOT,
        "SCORE_LEAST_TAIL": _LEAST_TAIL,
        "SCORE_LIFT_POWER": _LIFT_POWER,
        "SCORE_LIFT": 2.0**_LIFT_POWER,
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


def _full_tables() -> Iterator[Table]:
    """The double build's exp and erfcx, for the single build too."""

    def bits(double_bits: int, single_bits: int) -> Real:
        return mp.ldexp(1, -double_bits)

    exp, erfcx = elementary_tables(bits), error_function_tables(bits)
    for table in next(exp), next(erfcx), next(erfcx):
        yield replace(table, name=f"SCORE_{table.name}")


TABLES = TableSet(_constants, _full_tables, (_quantile_tables,))
