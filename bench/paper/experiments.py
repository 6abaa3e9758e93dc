"""The accuracy tests of the paper's section 5, on the shipped kernels."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray
from tqdm import tqdm

import incgam
from bench.pages import table
from incgam_ufunc._ufuncs import _inverse_trace, _method

Array = NDArray[np.float64]
CHUNK = 250_000
UNIFORM_EXPANSION = 3
SMALLEST_NORMAL = np.finfo(np.float64).smallest_normal


def residual(first: Array, second: Array | float, total: Array) -> Array:
    """Of a sum of positive terms; NaN where `total` has underflowed or overflowed."""
    if np.isnan(first + second + total).any():
        raise ArithmeticError("NaN inside the domain")
    in_range = (total >= SMALLEST_NORMAL) & np.isfinite(total + first)
    return np.where(in_range, abs(first + second - total) / total, np.nan)


def plain_recurrences(a: Array, x: Array) -> Array:
    (p, q), (next_p, next_q), d = incgam.PQ(a, x), incgam.PQ(a + 1, x), incgam.D(a, x)
    return np.fmax(residual(next_p, d, p), residual(q, d, next_q))


def scaled_recurrences(a: Array, x: Array) -> Array:
    factor = x / (a + 1)
    return np.fmax(
        residual(factor * incgam.Pscaled(a + 1, x), 1, incgam.Pscaled(a, x)),
        residual(incgam.Qscaled(a, x), 1, factor * incgam.Qscaled(a + 1, x)),
    )


def distance(found: Array, x: Array, p: Array, q: Array) -> Array:
    """From `found` to x, relative; NaN where p or q has underflowed."""
    relative = np.nan_to_num(abs(found - x) / x, nan=np.inf)
    return np.where(np.minimum(p, q) < SMALLEST_NORMAL, np.nan, relative)


def round_trip(a: Array, x: Array) -> Array:
    p, q = incgam.PQ(a, x)
    return distance(incgam.PQinv(a, p, q), x, p, q)


def starting_error(a: Array, x: Array) -> Array:
    p, q = incgam.PQ(a, x)
    return distance(_inverse_trace(a, p, q)[0], x, p, q)


def evaluations(a: Array, x: Array) -> Array:
    """How often the inverse evaluates a ratio; NaN where p or q has underflowed."""
    p, q = incgam.PQ(a, x)
    count = _inverse_trace(a, p, q)[1]
    return np.where(np.minimum(p, q) < SMALLEST_NORMAL, np.nan, count)


@dataclass(frozen=True)
class Experiment:
    name: str
    error: Callable[[Array, Array], Array]
    side: float
    points: int
    reported: float
    admits: Callable[[Array, Array], NDArray[np.bool_]] = lambda a, x: a > 0

    def draw(self, rng: Generator, size: int) -> tuple[Array, Array]:
        """Up to `size` points of (0, side]², with a rounded so that a + 1 is exact."""
        a, x = self.side * (1 - rng.random((2, size)))
        a = (a + 1) - 1
        admitted = self.admits(a, x)
        return a[admitted], x[admitted]


def in_expansion(a: Array, x: Array) -> NDArray[np.bool_]:
    return _method(a, x) == UNIFORM_EXPANSION


def outside_expansion(a: Array, x: Array) -> NDArray[np.bool_]:
    return ~in_expansion(a, x)


PLAIN = "Plain recurrences", plain_recurrences
SCALED_SUMS = "Scaled recurrences, series and fraction", scaled_recurrences
SCALED_UNIFORM = "Scaled recurrences, uniform expansion", scaled_recurrences
ROUND_TRIP = Experiment("Round trip x → (p, q) → x", round_trip, 100, 10**7, 1.42e-11)
STARTS = Experiment(
    "Starting value, a > 1", starting_error, 100, 10**4, 5e-3, lambda a, x: a > 1
)
EXPERIMENTS = (
    Experiment(*PLAIN, 1, 10**6, 1.7e-15),
    Experiment(*PLAIN, 500, 10**7, 7.9e-13),
    Experiment(*SCALED_SUMS, 1e4, 10**7, 8.3e-15, outside_expansion),
    Experiment(*SCALED_SUMS, 1e5, 10**8, 9.1e-15, outside_expansion),
    Experiment(*SCALED_UNIFORM, 1e4, 10**7, 4e-14, in_expansion),
    ROUND_TRIP,
    STARTS,
)


@dataclass
class Outcome:
    points: int = 0
    skipped: int = 0
    worst: float = 0


def run(experiment: Experiment, most_points: int) -> Outcome:
    points = min(experiment.points, most_points)
    rng, outcome = np.random.default_rng(0), Outcome()
    bar = tqdm(desc=experiment.name, total=points, unit_scale=True, disable=None)
    with bar, np.errstate(all="ignore"):
        while outcome.points < points:
            a, x = experiment.draw(rng, min(CHUNK, points - outcome.points))
            errors = experiment.error(a, x)
            outcome.points += errors.size
            outcome.skipped += int(np.isnan(errors).sum())
            outcome.worst = np.fmax.reduce(errors, initial=outcome.worst)
            bar.update(errors.size)
    return outcome


def short(number: float) -> str:
    """1e-05 as 1e-5."""
    return np.format_float_scientific(number, 2, trim="-", exp_digits=1).replace(
        "+", ""
    )


def results(most_points: int) -> str:
    rows = []
    for each in EXPERIMENTS:
        outcome = run(each, most_points)
        counts = short(outcome.points), f"{outcome.skipped:,}"
        errors = short(each.reported), f"**{short(float(f'{outcome.worst:.1e}'))}**"
        rows.append([each.name, f"(0, {each.side:g}]²", *counts, *errors])
    return table(["Test", "Square", "Points", "Left out", "Paper", "incgam"], rows)


def evaluation_counts(most_points: int) -> str:
    a, x = ROUND_TRIP.draw(np.random.default_rng(0), min(10**6, most_points))
    counts = evaluations(a, x)
    numbers, frequencies = np.unique(counts[~np.isnan(counts)], return_counts=True)
    shares = ", ".join(
        f"{frequency:,} need {number:.0f}"
        for number, frequency in zip(numbers, frequencies, strict=True)
    )
    return f"Of {frequencies.sum():,} random points here, {shares}."
