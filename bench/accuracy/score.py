"""The errors of one function in one region, gathered chunk by chunk."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from typing import NamedTuple

import numpy as np

from bench.accuracy.samples import Chunk
from tools.reference.bounds import error_of
from tools.reference.ulps import Floats, Truth, is_normal, is_saturated

_CASES_KEPT = 8


class Case(NamedTuple):
    error: float
    arguments: tuple[float, ...]
    result: float
    nearest: float


@dataclass
class Score:
    name: str
    worst: list[Case] = field(default_factory=list)
    points: int = 0
    _squares: float = 0.0
    _unsaturated: int = 0

    @staticmethod
    def worst_of(scores: list["Score"]) -> "Score":
        """The worst cases of all, with the largest RMS of any."""
        cases = sorted(case for score in scores for case in score.worst)
        distinct = {case.arguments: case for case in cases}.values()
        roughest = max(scores, key=lambda score: score.rms)
        return replace(roughest, worst=sorted(distinct, reverse=True)[:_CASES_KEPT])

    @property
    def max(self) -> float:
        return self.worst[0].error

    @property
    def rms(self) -> float:
        return math.sqrt(self._squares / max(self._unsaturated, 1))

    def add_sample(self, arguments: Floats, results: Floats, truth: Truth) -> None:
        errors = self.add_search(arguments, results, truth)
        errors = errors[~is_saturated(truth, results.dtype)]
        with np.errstate(over="ignore"):
            self._squares += float(np.sum(errors**2))
        self._unsaturated += errors.size
        self.points += results.size

    def add_search(self, arguments: Floats, results: Floats, truth: Truth) -> Floats:
        """Keep the worst of these points, which are too biased for the RMS."""
        errors = error_of(self.name, arguments, results, truth)
        cases = {case.arguments: case for case in self.worst}
        kept = min(_CASES_KEPT, errors.size)
        for i in np.argpartition(errors, -kept)[-kept:]:
            point = tuple(arguments[:, i].tolist())
            values = float(results[i]), float(truth["nearest"][i])
            cases[point] = Case(float(errors[i]), point, *values)
        self.worst = sorted(cases.values(), reverse=True)[:_CASES_KEPT]
        return errors


def score_sample(
    name: str,
    function: Callable[..., Floats],
    sample: list[Chunk],
    normal_only: bool = False,
) -> Score:
    """Score `function` against the true values of `name`."""
    score = Score(name)
    for chunk in sample:
        arguments, truth = chunk.load()
        row = truth[chunk.region.functions.index(name)]
        if normal_only:
            normal = is_normal(row, arguments.dtype)
            arguments, row = arguments[:, normal], row[normal]
        if row.size:
            score.add_sample(arguments, function(*arguments), row)
    return score
