"""Write the tables in tests/data: ``python -m tools.reference [FAMILY | worst]``."""

import sys
from collections.abc import Iterator

import numpy as np

from tools.reference import table
from tools.reference.family import Family
from tools.reference.regions import FAMILIES
from tools.reference.truth import true_values
from tools.reference.ulps import DTYPES, Floats

Inputs = Iterator[tuple[str, tuple[str, ...], Floats]]


def regions(family: Family) -> Inputs:
    for dtype, core, other in zip(DTYPES, (500, 100), (80, 30), strict=True):
        for region in family.regions:
            count = core if region.is_core else other
            yield region.name, region.functions, region.sample(count, dtype)


def hard(family: Family) -> Inputs:
    for name, dtype, point in family.hard_inputs:
        yield str(point), (name,), np.array([point], dtype).T


def worst() -> Inputs:
    """The hunt chooses these inputs; here only their true values are renewed."""
    for block in table.load("worst"):
        yield block.label, block.functions, block.arguments


def write(name: str, inputs: Inputs) -> None:
    blocks = [
        table.Block(label, functions, points, true_values(functions, points))
        for label, functions, points in inputs
    ]
    table.save(name, blocks)


def main() -> None:
    choices = [*FAMILIES, "worst"]
    if unknown := set(sys.argv[1:]) - set(choices):
        sys.exit(f"No table {min(unknown)!r}; choose from {', '.join(choices)}.")
    for name in sys.argv[1:] or choices:
        if name == "worst":
            write(name, worst())
        else:
            write(f"{name}/regions", regions(FAMILIES[name]))
            write(f"{name}/hard", hard(FAMILIES[name]))


if __name__ == "__main__":
    main()
