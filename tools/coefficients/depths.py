"""How deep the two recurrences must start, for each grade of their arguments.

The grades are those of series_grade and fraction_grade in src/kernels/methods.
"""

from collections.abc import Callable, Sequence
from itertools import count
from typing import NamedTuple

from mpmath import mp

from .fitting import Real, least_squares

_DEEPEST = 400  # far beyond any depth that is chosen


class Level(NamedTuple):
    """The true f_k at (a, x), and the relative change of f_0 per unit of it."""

    a: float
    x: float
    value: float
    influence: float


# Of x - a - 1, of a and of 1, in a guess at f_k.
Guess = list[Real]


def _marks(low: int, high: int) -> list[float]:
    """2^n and 1.5 2^n, from 2^low to 1.5 2^high."""
    return [step * 2.0**n for n in range(low, high + 1) for step in (1, 1.5)]


def _series_depth(a: float, x: float, tolerance: Real) -> int:
    terms = [1.0]
    for n in range(1, 100):
        terms.append(terms[-1] * x / (a + n))
    return next(n for n in count() if sum(terms[n + 1 :]) <= tolerance * sum(terms))


def series_depths(tolerance: Real, wide_a: float, wide_low: float) -> list[int]:
    """At the largest x of each grade, along the border with the other methods."""
    small = [n / 4 for n in range(int(4 * wide_a) + 1)]
    borders = [(a, max(a, 1)) for a in small]
    borders += [(a, wide_low * a) for a in (wide_a, 20, 50, 200, 1e3, 1e9)]
    return [
        max(_series_depth(a, min(mark * (a + 8), x), tolerance) for a, x in borders)
        for mark in _marks(-4, -1)
    ]


def levels_at(a: float, x: float) -> list[Level]:
    values = [x - a + _DEEPEST]
    for k in range(_DEEPEST, 0, -1):
        values.append(x - a + 2 * k - 1 + k * (a - k) / values[-1])
    values.reverse()
    levels = [Level(a, x, values[0], 1 / values[0])]
    for k, value in enumerate(values[1:], start=1):
        influence = levels[-1].influence * abs(k * (a - k)) / (value * value)
        levels.append(Level(a, x, value, influence))
    return levels


def fraction_grades() -> list[list[float]]:
    """For each grade, values of x across it. The first holds every x >= 64."""
    marks = [*_marks(0, 5), 64]
    bounded = [
        [low + (high - low) * share for share in (0, 0.1, 0.3, 0.6, 1)]
        for low, high in zip(marks[-2::-1], marks[:0:-1], strict=True)
    ]
    return [[64, 80, 100, 150, 300, 1e3], *bounded]


def fraction_cases(wide_a: float, wide_high: float) -> list[list[list[Level]]]:
    """For each grade, the levels at points across it."""

    def at(x: float) -> list[list[Level]]:
        largest = max(min(x, wide_a), x / wide_high)
        shapes = [0, *(largest * (j + 0.7) / 30 for j in range(30)), largest]
        return [levels_at(a, x) for a in shapes]

    return [[case for x in grade for case in at(x)] for grade in fraction_grades()]


def plain_guess(k: int, levels: Sequence[Level]) -> Guess:
    """x - a + k + sqrt(k x), as the depths make k x about constant."""
    return [1, 0, k + 10]


def fitted_guess(k: int, levels: Sequence[Level]) -> Guess:
    scale = 1 / mp.mpf(max(level.influence for level in levels))
    weights = [scale * level.influence + 1e-3 for level in levels]
    pairs = list(zip(weights, levels, strict=True))
    return least_squares(
        [[w * (level.x - level.a - 1), w * level.a, w] for w, level in pairs],
        [w * level.value for w, level in pairs],
    )


def fraction_start(
    cases: list[list[Level]],
    tolerance: Real,
    least: int,
    guess_at: Callable[[int, Sequence[Level]], Guess],
) -> tuple[int, Guess]:
    """The least depth at which the guess is good enough, and that guess."""
    for k in range(least, _DEEPEST // 2):
        levels = [case[k] for case in cases]
        if max(level.influence for level in levels) > 1e3 * tolerance:
            continue
        guess = guess_at(k, levels)
        gap, shape, constant = map(float, guess)
        error = max(
            influence * abs(gap * (x - a - 1) + shape * a + constant - value)
            for a, x, value, influence in levels
        )
        if error <= tolerance:
            return k, guess
    raise ArithmeticError("the continued fraction does not converge")
