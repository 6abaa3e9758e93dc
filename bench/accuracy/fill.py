"""Compute the true values that the hunt needs. It resumes where it was stopped."""

import argparse
from functools import cache
from multiprocessing import Pool
from pathlib import Path

from tqdm import tqdm

from bench.accuracy.samples import (
    DEFAULT_CACHE,
    FULL_POINTS,
    Chunk,
    chunks,
    sample_size,
)
from tools.reference.regions import REGIONS
from tools.reference.ulps import DTYPES


@cache
def _all_chunks(points: int, folder: Path) -> list[Chunk]:
    """All regions advance together, so a part of the cache serves a smaller hunt."""
    wanted = [
        chunk
        for dtype in DTYPES
        for region in REGIONS
        for chunk in chunks(region, dtype, sample_size(region, dtype, points), folder)
    ]
    return sorted(wanted, key=lambda chunk: chunk.seed)


def _fill_one(job: tuple[int, Path, int]) -> int:
    """By index, since a region's sampler cannot be pickled."""
    points, folder, index = job
    chunk = _all_chunks(points, folder)[index]
    chunk.fill()
    return chunk.size


def fill(points: int, folder: Path, jobs: int) -> None:
    wanted = _all_chunks(points, folder)
    missing = [i for i, chunk in enumerate(wanted) if not chunk.path.exists()]
    total = sum(wanted[i].size for i in missing)
    with Pool(jobs) as pool, tqdm(desc="truth", total=total, unit_scale=True) as bar:
        for size in pool.imap(_fill_one, [(points, folder, i) for i in missing]):
            bar.update(size)


def add_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--points",
        type=int,
        default=FULL_POINTS,
        help="per region, for P, Q and their inverses in float64 (%(default)s)",
    )
    parser.add_argument("--cache", type=Path, default=DEFAULT_CACHE, help="its folder")
    parser.add_argument("--jobs", type=int, default=2, help="processes (%(default)s)")


def main() -> None:
    parser = argparse.ArgumentParser(
        "python -m bench.accuracy.fill", description=__doc__
    )
    add_options(parser)
    options = parser.parse_args()
    fill(options.points, options.cache, options.jobs)


if __name__ == "__main__":
    main()
