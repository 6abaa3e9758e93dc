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
    corner: str
    count: Callable[[float, float], int]
    columns: tuple[float, ...]
    printed: dict[float, tuple[int, ...]]

    def recomputed(self) -> dict[float, tuple[int, ...]]:
        return {
            row: tuple(self.count(row, column) for column in self.columns)
            for row in self.printed
        }

    def beside_the_paper(self) -> str:
        rows, equal = [], 0
        for row, counts in self.recomputed().items():
            pairs = list(zip(counts, self.printed[row], strict=True))
            equal += sum(ours == theirs for ours, theirs in pairs)
            cells = [n if n == printed else f"{n} ({printed})" for n, printed in pairs]
            rows.append([f"**{row}**", *cells])
        entries = len(self.columns) * len(rows)
        return (
            f"{table([self.corner, *self.columns], rows)}\n\n"
            f"{equal} of these {entries} recomputed entries equal the paper's."
        )


SERIES = Table(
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
