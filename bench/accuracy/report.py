"""The tables of docs/accuracy.md, and the worst inputs as a table for the tests."""

from collections.abc import Iterable, Iterator

import numpy as np

from bench import pages
from bench.accuracy.hunt import Scores
from bench.accuracy.samples import truth_at
from bench.accuracy.score import Score
from tools.reference.bounds import RMS_BOUND, max_error
from tools.reference.regions import FAMILY_OF
from tools.reference.table import Block
from tools.reference.ulps import DTYPES

_PAIRS = ("P", "Q"), ("Pinv", "Qinv")
_CASES_FOR_TESTS = 3


def worst_of(builds: list[Scores]) -> Scores:
    return {key: Score.worst_of([each[key] for each in builds]) for key in builds[0]}


def breaches(scores: Scores) -> list[str]:
    return [
        f"{name}, {dtype}, {region}: RMS {score.rms:.3g}, {score.worst[0]}"
        for (dtype, name, region), score in scores.items()
        if score.max > max_error(name, dtype)
        or (name in ("P", "Q") and score.rms >= RMS_BOUND)
    ]


def sections(ours: Scores, scipy: Scores) -> dict[str, str]:
    doubles, singles = (_by_function(ours, dtype) for dtype in DTYPES)
    functions = [
        [
            ", ".join(f"`{name}`" for name in names),
            f"{max_error(names[0]):g}",
            _cell([score for name in names for score in doubles[name]]),
            _figure(max(score.max for name in names for score in singles[name])),
        ]
        for names in _relatives(doubles)
    ]
    points = [sum(score.points for score in each) for each in doubles.values()]
    header = ["Functions", "Bound", "Largest (RMS)", "Largest in float32"]
    return {
        "functions": f"{pages.table(header, functions)}\n\n"
        f"Each function has {min(points):,} to {max(points):,} float64 points.",
        "scipy": pages.table(
            ["Functions", "Region", "incgam", "SciPy"], _region_rows(ours, scipy)
        ),
    }


def worst_blocks(scores: Scores, earlier: list[Block]) -> Iterator[Block]:
    """An input that an earlier hunt found stays a test."""
    for dtype in DTYPES:
        for name, regions in _by_function(scores, dtype).items():
            cases = [c for score in regions for c in score.worst[:_CASES_FOR_TESTS]]
            found = np.array([case.arguments for case in cases], dtype).T
            kept = [
                block.arguments
                for block in earlier
                if (block.functions, block.arguments.dtype) == ((name,), dtype)
            ]
            points = np.unique(np.hstack([found, *kept]), axis=1)
            yield Block("worst", (name,), points, truth_at((name,), points))


def _by_function(scores: Scores, dtype: str) -> dict[str, list[Score]]:
    grouped: dict[str, list[Score]] = {}
    for (its_dtype, name, _), score in scores.items():
        if its_dtype == dtype:
            grouped.setdefault(name, []).append(score)
    return grouped


def _relatives(names: Iterable[str]) -> Iterable[list[str]]:
    """A row has one family and one bound. The main pairs have rows of their own."""
    rows: dict[object, list[str]] = {}
    for name in names:
        pair = next((each for each in _PAIRS if name in each), None)
        rows.setdefault((pair, FAMILY_OF[name], max_error(name)), []).append(name)
    return rows.values()


def _region_rows(ours: Scores, scipy: Scores) -> Iterator[list[str]]:
    for names in _PAIRS:
        for dtype, name, region in scipy:
            if (dtype, name) == ("float64", names[0]):
                keys = [key for n in names if (key := (dtype, n, region)) in scipy]
                cells = [_cell([each[key] for key in keys]) for each in (ours, scipy)]
                yield [", ".join(names), region, *cells]


def _cell(scores: list[Score]) -> str:
    worst = Score.worst_of(scores)
    return f"{_figure(worst.max)} ({_figure(worst.rms)})"


def _figure(error: float) -> str:
    if error < 100:
        return f"{error:.2f}"
    if error < 1e5:
        return f"{error:,.0f}"
    return f"{error:.0e}" if error < 1e16 else "> 1e16"
