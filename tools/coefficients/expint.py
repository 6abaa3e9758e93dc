"""Constants and tables for the exponential integral."""

from collections.abc import Iterator, Sequence

from mpmath import mp

from .depths import (
    Guess,
    Level,
    fitted_guess,
    fraction_grades,
    fraction_start,
    levels_at,
)
from .fitting import Real, fit_polynomial
from .table import Table, TableSet

_SERIES_ORDERS = 20  # the most steps of the recurrence, which serves x <= 1
_ORDERS_PER_X = 8  # the fraction is graded by max(x, -a / 8)


def _constants() -> dict[str, Real]:
    """e is the sum of three doubles."""
    head = float(mp.e)
    middle = float(mp.e - head)
    return {
        "SERIES_ORDERS": _SERIES_ORDERS,
        "ORDERS_PER_X": _ORDERS_PER_X,
        "E_HEAD": head,
        "E_MIDDLE": middle,
        "E_LAST": mp.e - head - middle,
        "EULERS_GAMMA": +mp.euler,
        "EULERS_GAMMA_REST": mp.euler - float(mp.euler),
    }


def _cases(reach: float) -> list[list[Level]]:
    """The levels where max(x, -a / 8) is `reach`: along x = reach, then down to 0."""
    least = -_ORDERS_PER_X * reach
    shares = [j / 12 for j in range(13)]
    points = [(1 + (least - 1) * share**2, reach) for share in shares]
    floor = 0 if least <= -_SERIES_ORDERS else 1
    points += [(least, floor + (reach - floor) * share) for share in shares]
    return [levels_at(a, x) for a, x in points]


def _unbounded_guess(k: int, levels: Sequence[Level]) -> Guess:
    """No fit holds in the first grade, where neither x nor the order has a bound."""
    return [1, 0, k + 2]


def _order_starts() -> list[Real]:
    depth, rows = 3, []
    for grade, reaches in enumerate(fraction_grades()):
        cases = [case for reach in reaches for case in _cases(reach)]
        guess_at = fitted_guess if grade else _unbounded_guess
        depth, guess = fraction_start(cases, mp.ldexp(1, -55), depth, guess_at)
        rows += [depth, *guess]
    return rows


def _tables() -> Iterator[Table]:
    def rest(x: Real) -> Real:
        return (mp.e1(x) + mp.log(x) + mp.euler - x) / x**2

    yield Table(
        "FIRST_ORDER_REST",
        "(E_1(x) + ln x + gamma - x) / x^2, for x <= 1",
        fit_polynomial(rest, 0, 1, mp.ldexp(1, -58)),
    )
    yield Table("ORDER_STARTS", "As FRACTION_STARTS, for a <= 1", _order_starts())


TABLES = TableSet(_constants, _tables)
