"""Write the tables in tests/data: ``python -m tools.reference [TABLE ...]``."""

import sys
from collections.abc import Iterator

import numpy as np

from tools.reference import table
from tools.reference.hard_inputs import HARD_INPUTS
from tools.reference.regions import REGIONS
from tools.reference.truth import true_values
from tools.reference.ulps import DTYPES, Floats

Inputs = Iterator[tuple[str, tuple[str, ...], Floats]]


def regions() -> Inputs:
    for dtype, core, other in zip(DTYPES, (500, 100), (80, 30), strict=True):
        for region in REGIONS:
            count = core if region.is_core else other
            yield region.name, region.functions, region.sample(count, dtype)


def hard() -> Inputs:
    for name, dtype, point in HARD_INPUTS:
        yield str(point), (name,), np.array([point], dtype).T


def worst() -> Inputs:
    """The hunt chooses these inputs; here only their true values are renewed."""
    for block in table.load("worst"):
        yield block.label, block.functions, block.arguments


def main() -> None:
    sources = {source.__name__: source for source in (regions, hard, worst)}
    if unknown := set(sys.argv[1:]) - set(sources):
        sys.exit(f"No table {min(unknown)!r}; choose from {', '.join(sources)}.")
    for name in sys.argv[1:] or sources:
        blocks = [
            table.Block(label, functions, points, true_values(functions, points))
            for label, functions, points in sources[name]()
        ]
        table.save(name, blocks)


if __name__ == "__main__":
    main()
