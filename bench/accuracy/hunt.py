"""Score every function in every region, then search around the worst inputs."""

from collections.abc import Callable, Mapping
from functools import partial
from pathlib import Path

import numpy as np
from scipy import special
from tqdm import tqdm

import incgam
from bench.accuracy.samples import chunks, sample_size, truth_at
from bench.accuracy.score import Score, score_sample
from bench.scipy_names import SCIPY_NAMES
from tools import builds
from tools.reference.draw import Draw
from tools.reference.family import Region
from tools.reference.regions import REGIONS
from tools.reference.ulps import DTYPES, Floats

# By dtype, function and region.
Scores = dict[tuple[str, str, str], Score]

# Each round moves the arguments by up to this fraction.
_SEARCH_RADII = (1e-2, 1e-4, 1e-6)


def hunt(points: int, cache: Path, names: tuple[str, ...]) -> Scores:
    """On the build in use."""
    functions = {name: getattr(incgam, name) for name in names}
    return _score(builds.in_use(), functions, points, cache, is_ours=True)


def score_scipy(points: int, cache: Path, names: tuple[str, ...]) -> Scores:
    """P, Q and their inverses, on normal results."""
    functions = {k: getattr(special, v) for k, v in SCIPY_NAMES.items() if k in names}
    return _score("SciPy", functions, points, cache, is_ours=False)


def _score(
    label: str,
    functions: Mapping[str, Callable[..., Floats]],
    points: int,
    cache: Path,
    is_ours: bool,
) -> Scores:
    scores: Scores = {}
    rows = [
        (dtype, name, region)
        for dtype in DTYPES
        for name in functions
        for region in REGIONS
        if name in region.functions
    ]
    for dtype, name, region in tqdm(rows, desc=label, disable=None):
        function = partial(functions[name], dtype=dtype)
        sample = chunks(region, dtype, sample_size(region, dtype, points), cache)
        score = score_sample(name, function, sample, normal_only=not is_ours)
        if score.worst:
            scores[dtype, name, region.name] = score
        if is_ours:
            _search(score, name, region, dtype)
    return scores


def _search(score: Score, name: str, region: Region, dtype: str) -> None:
    count = min(max(score.points // 200, 8), 1000)
    for seed, radius in enumerate(_SEARCH_RADII):
        draw = Draw([seed], count, dtype)
        centres = draw.mix(*(np.array(c.arguments)[:, None] for c in score.worst))
        with np.errstate(all="ignore"):
            moved = np.array(
                [row * (1 + _offsets(draw, radius)) for row in centres], dtype
            )
            moved = moved[:, region.domain(*moved)]
        if moved.size:
            truth = truth_at((name,), moved)[0]
            score.add_search(moved, getattr(incgam, name)(*moved), truth)


def _offsets(draw: Draw, radius: float) -> Floats:
    """Often 0, since an unlucky rounding may depend on one argument alone."""
    size = draw.mix(0, draw.uniform(0, radius), draw.log_uniform(draw.eps, radius))
    return draw.sign() * size
