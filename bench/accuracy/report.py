"""The tables of docs/accuracy.md, and the worst inputs as a table for the tests."""

from collections.abc import Iterator

import numpy as np

from bench import pages
from bench.accuracy.hunt import Scores
from bench.accuracy.samples import truth_at
from bench.accuracy.score import Score
from tools.reference.bounds import RMS_BOUND, max_error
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
            f"`{name}`",
            max_error(name),
            *_cells(Score.worst_of(regions)),
            _figure(Score.worst_of(singles[name]).max),
            f"{sum(score.points for score in regions):,}",
        ]
        for name, regions in doubles.items()
    ]
    header = ["Function", "Bound", "Largest", "RMS", "Largest in float32", "Points"]
    return {
        "functions": pages.table(header, functions),
        "scipy": pages.table(
            ["Functions", "Region", "Largest", "RMS", "SciPy's largest", "SciPy's RMS"],
            _region_rows(ours, scipy),
        ),
    }


def worst_blocks(scores: Scores) -> Iterator[Block]:
    for dtype in DTYPES:
        for name, regions in _by_function(scores, dtype).items():
            cases = [c for score in regions for c in score.worst[:_CASES_FOR_TESTS]]
            points = np.array([case.arguments for case in cases], dtype).T
            yield Block("worst", (name,), points, truth_at((name,), points))


def _by_function(scores: Scores, dtype: str) -> dict[str, list[Score]]:
    grouped: dict[str, list[Score]] = {}
    for (its_dtype, name, _), score in scores.items():
        if its_dtype == dtype:
            grouped.setdefault(name, []).append(score)
    return grouped


def _region_rows(ours: Scores, scipy: Scores) -> Iterator[list[str]]:
    for names in _PAIRS:
        for dtype, name, region in scipy:
            if (dtype, name) == ("float64", names[0]):
                keys = [key for n in names if (key := (dtype, n, region)) in scipy]
                worst = [
                    Score.worst_of([s[key] for key in keys]) for s in (ours, scipy)
                ]
                yield [", ".join(names), region, *_cells(worst[0]), *_cells(worst[1])]


def _cells(score: Score) -> tuple[str, str]:
    return _figure(score.max), _figure(score.rms)


def _figure(error: float) -> str:
    if error < 100:
        return f"{error:.2f}"
    if error < 1e5:
        return f"{error:,.0f}"
    return f"{error:.0e}" if error < 1e16 else "> 1e16"
