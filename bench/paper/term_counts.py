"""The paper's Tables 1 and 2: how many terms its series and its fraction need."""

from collections.abc import Callable
from dataclasses import dataclass

from bench.pages import table

TOLERANCE = 1e-15


def series_terms(a: float, ratio: float) -> int:
    """The last n at which x^n / (a+1)_n exceeds the tolerance, for x = ratio a."""
    n, term = 0, 1.0
    while term > TOLERANCE:
        n += 1
        term *= ratio * a / (a + n)
    return n - 1


def fraction_terms(x: float, kappa: float) -> int:
    """The first k whose term is below the tolerance in size, for a = kappa x / 2.35."""
    a = kappa * x / 2.35
    k, rho, term, total = 0, 0.0, 1.0, 1.0
    while abs(term / total) >= TOLERANCE:
        k += 1
        z = (1 + rho) * k * (a - k) / ((x + 2 * k - 1 - a) * (x + 2 * k + 1 - a))
        rho = -z / (1 + z)
        term *= rho
        total += term
    return k


@dataclass(frozen=True)
class Table:
    title: str
    corner: str
    count: Callable[[float, float], int]
    columns: tuple[float, ...]
    printed: dict[float, tuple[int, ...]]

    def recomputed(self) -> dict[float, tuple[int, ...]]:
        return {
            row: tuple(self.count(row, column) for column in self.columns)
            for row in self.printed
        }

    def matches(self) -> list[bool]:
        return [
            ours == printed
            for row, counts in self.recomputed().items()
            for ours, printed in zip(counts, self.printed[row], strict=True)
        ]

    def beside_the_paper(self) -> str:
        """The paper's entry follows in brackets wherever it differs."""
        rows = []
        for row, counts in self.recomputed().items():
            pairs = zip(counts, self.printed[row], strict=True)
            cells = [n if n == printed else f"{n} ({printed})" for n, printed in pairs]
            rows.append([row, *cells])
        return table([self.corner, *self.columns], rows)


SERIES = Table(
    "Table 1: terms of the series for P",
    "a \\ x/a",
    series_terms,
    (0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8),
    {
        10: (12, 15, 18, 21, 23, 26, 28, 31),
        100: (14, 20, 26, 32, 39, 47, 57, 67),
        500: (14, 21, 28, 36, 46, 60, 79, 106),
        1000: (14, 21, 28, 36, 48, 63, 86, 122),
        5000: (14, 21, 28, 37, 49, 66, 94, 145),
        10000: (14, 21, 28, 37, 49, 67, 95, 149),
    },
)
FRACTION = Table(
    "Table 2: terms of the continued fraction, for a = κx / 2.35",
    "x \\ κ",
    fraction_terms,
    (0.1, 0.2, 0.4, 0.6, 0.8, 1.0, 2.0, 2.34),
    {
        1.5: (58, 58, 57, 56, 55, 54, 51, 52),
        2: (45, 45, 44, 43, 42, 40, 40, 32),
        10: (13, 12, 12, 11, 11, 11, 14, 14),
        100: (5, 6, 7, 8, 9, 11, 27, 39),
        500: (4, 5, 6, 6, 7, 8, 25, 68),
        1000: (4, 5, 5, 6, 6, 7, 19, 84),
        5000: (4, 4, 4, 5, 5, 5, 10, 133),
        10000: (3, 4, 4, 4, 4, 5, 9, 154),
    },
)
TABLES = SERIES, FRACTION


def agreement() -> str:
    matches = [match for each in TABLES for match in each.matches()]
    return f"Of {len(matches)} recomputed entries, {sum(matches)} equal the paper's."
