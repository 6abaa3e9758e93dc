"""A table of coefficients, and how its tolerance depends on the build.

``bits(57, 31)`` is an absolute tolerance of 2^-57 in the double build and of 2^-31 in
the single one.
"""

from collections.abc import Callable, Iterable
from dataclasses import dataclass

from .fitting import Real

Bits = Callable[[int, int], Real]


@dataclass(frozen=True)
class Table:
    """Coefficients, lowest power first; the first `pairs` are double-doubles."""

    name: str
    meaning: str
    values: list[Real]
    pairs: int = 0
    heads: list[Real] | None = None  # the high parts, if not the nearest doubles


@dataclass(frozen=True)
class TableSet:
    """What one generated header holds."""

    constants: Callable[[], dict[str, Real]] = dict
    common: Callable[[], Iterable[Table]] = list
    by_precision: tuple[Callable[[Bits], Iterable[Table]], ...] = ()


def rational_tables(
    name: str, meaning: str, parts: tuple[list[Real], ...]
) -> list[Table]:
    return [
        Table(f"{name}_NUMERATOR", meaning, parts[0]),
        Table(f"{name}_DENOMINATOR", "The denominator of the same", parts[1]),
    ]
