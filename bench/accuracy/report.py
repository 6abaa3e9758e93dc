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

_CORE = ("P", "Q", "Pinv", "Qinv")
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
    header = ["Function", "Bound", "Points", "Max", "RMS", "SciPy max", "Worst input"]
    return {
        dtype: pages.table(header, _function_rows(ours, scipy, dtype))
        for dtype in DTYPES
    } | {
        "regions": pages.table(
            [
                *("Function", "Region", "Points", "Max", "RMS", "Worst input"),
                *("SciPy max", "SciPy RMS", "SciPy's worst input"),
            ],
            (
                [*key[1:], f"{score.points:,}", *_cells(score), *_cells(scipy[key])]
                for key, score in ours.items()
                if key[0] == "float64" and key[1] in _CORE
            ),
        )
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


def _function_rows(ours: Scores, scipy: Scores, dtype: str) -> Iterator[list[object]]:
    theirs = _by_function(scipy, dtype)
    for name, regions in _by_function(ours, dtype).items():
        largest, rms, point = _cells(Score.worst_of(regions), dtype)
        peer = _figure(Score.worst_of(theirs[name]).max) if name in theirs else ""
        count = f"{sum(score.points for score in regions):,}"
        yield [f"`{name}`", max_error(name, dtype), count, largest, rms, peer, point]


def _cells(score: Score, dtype: str = "float64") -> tuple[str, str, str]:
    point = ", ".join(map(str, np.array(score.worst[0].arguments, dtype)))
    return _figure(score.max), _figure(score.rms), point


def _figure(error: float) -> str:
    if error < 100:
        return f"{error:.2f}"
    return f"{error:.1e}" if error < 1e16 else "> 1e16"
