"""How deep the two recurrences must start, for each grade of their arguments.

The grades are those of series_grade and fraction_grade in src/kernels/methods.
"""

from collections.abc import Callable, Iterable
from functools import partial

from mpmath import mp

from .fitting import Real

Recurrence = Callable[[int], Real]


def _marks(low: int, high: int) -> list[float]:
    """2^n and 1.5 2^n, from 2^low to 1.5 2^high."""
    return [step * 2.0**n for n in range(low, high + 1) for step in (1, 1.5)]


def _depths(grades: Iterable[list[Recurrence]], tolerance: Real) -> list[int]:
    """The least depths, never falling, that meet the tolerance in every case."""
    depth, found = 3, []
    for cases in grades:
        for value_from in cases:
            limit = value_from(2 * depth + 30)
            while abs(value_from(depth) / limit - 1) > tolerance:
                depth += 1
        found.append(depth)
    return found


def _series(a: Real, x: Real, depth: int) -> Real:
    total = mp.one
    for n in range(depth, 0, -1):
        total = 1 + total * x / (a + n)
    return total


def _fraction(a: Real, x: Real, start: Real, depth: int) -> Real:
    value = mp.mpf(x) - a + depth + start
    for k in range(depth, 0, -1):
        value = k * (a - k) / value + (mp.mpf(x) - a + 2 * k - 1)
    return value


def series_depths(tolerance: Real, wide_a: float, wide_low: float) -> list[int]:
    """At the largest x of each grade, along the border with the other methods."""
    small = [n / 2 for n in range(int(2 * wide_a) + 1)]
    borders = [(a, max(a, 1)) for a in small]
    borders += [(a, wide_low * a) for a in (wide_a, 20, 50, 200, 1e3, 1e9)]
    grades = (
        [partial(_series, mp.mpf(a), min(mark * (a + 8), x)) for a, x in borders]
        for mark in _marks(-4, -1)
    )
    return _depths(grades, tolerance)


def fraction_depths(
    tolerance: Real, start: float, wide_a: float, wide_high: float
) -> list[int]:
    """For each grade's smallest and middle x, and shapes that avoid the integers.

    The fraction ends early at an integer a. The last grade also holds every larger x.
    """

    def cases(x: float) -> list[Recurrence]:
        largest = max(min(x, wide_a), x / wide_high)
        shapes = [0, *(largest * (j + 0.7) / 24 for j in range(24)), largest - 0.5]
        return [partial(_fraction, mp.mpf(a), x, start) for a in shapes]

    marks = _marks(0, 5)[::-1]
    beyond = [case for x in (64, 80, 100, 150, 300, 1e3) for case in cases(x)]
    return _depths([beyond, *(cases(x) + cases(1.15 * x) for x in marks)], tolerance)
