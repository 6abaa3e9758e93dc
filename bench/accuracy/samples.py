"""Fixed samples of each region with their true values, cached on disk."""

import hashlib
import os
from pathlib import Path
from typing import NamedTuple

import numpy as np

import incgam
from tools.reference.family import Region
from tools.reference.truth import true_values
from tools.reference.ulps import Floats, Truth

DEFAULT_CACHE = Path(__file__).parents[2] / "build" / "truth"
FULL_POINTS = 1_000_000
SURVEY_POINTS = 2000
_CHUNK = 20_000


class Chunk(NamedTuple):
    region: Region
    dtype: str
    size: int
    seed: int
    path: Path

    def fill(self) -> None:
        if self.path.exists():
            return
        arguments = self.region.sample(self.size, self.dtype, self.seed)
        truth = truth_at(self.region.functions, arguments)
        self.path.parent.mkdir(parents=True, exist_ok=True)
        # Under another name first, so that an interrupted run leaves no bad file.
        partial = self.path.with_suffix(f".{os.getpid()}.npz")
        np.savez(partial, arguments=arguments, truth=truth)
        partial.replace(self.path)

    def load(self) -> tuple[Floats, Truth]:
        """The arguments, and one row of truth for each of the region's functions."""
        self.fill()
        with np.load(self.path) as stored:
            return stored["arguments"], stored["truth"]


def sample_size(region: Region, dtype: str, points: int) -> int:
    """The hunt's count, given `points` for P, Q and their inverses in float64."""
    if dtype == "float64":
        return points if region.is_core else min(points, 5 * SURVEY_POINTS)
    return min(points, _CHUNK if region.is_core else SURVEY_POINTS)


def chunks(region: Region, dtype: str, count: int, cache: Path) -> list[Chunk]:
    """`count` points in all. The first chunk is the survey's sample."""
    # A probe of the sampler names the files, so a changed sampler gets new ones.
    probe = region.sample(200, dtype).tobytes() + " ".join(region.functions).encode()
    stem = f"{region.functions[0]}-{hashlib.sha256(probe).hexdigest()[:12]}"
    starts = [s for s in (0, SURVEY_POINTS, *range(_CHUNK, count, _CHUNK)) if s < count]
    return [
        Chunk(region, dtype, size, seed, cache / f"{stem}-{size}-{seed}.npz")
        for seed, size in enumerate(np.diff([*starts, count]).tolist(), start=1)
    ]


def truth_at(names: tuple[str, ...], arguments: Floats) -> Truth:
    doubles = arguments.astype(np.float64)
    guesses = [getattr(incgam, name)(*doubles) for name in names]
    return true_values(names, doubles, guesses)
