"""The tables of true values in tests/data.

For each family, `regions` samples its regions and `hard` holds its hard inputs.
`worst` has the inputs with the largest errors that the hunt found.
"""

from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

import numpy as np

from tools.reference.ulps import TRUTH, Floats, Truth

DATA = Path(__file__).parents[2] / "tests" / "data"
TABLES = ("regions", "hard", "worst")


class Block(NamedTuple):
    """Points, with a row for each argument and a row of truth for each function."""

    label: str
    functions: tuple[str, ...]
    arguments: Floats
    truth: Truth


def save(table: str, blocks: Iterable[Block]) -> None:
    records = {}
    for label, functions, arguments, truth in blocks:
        fields = [
            ("arguments", arguments.dtype, (len(arguments),)),
            ("truth", TRUTH, (len(functions),)),
        ]
        record = np.empty(arguments.shape[1], fields)
        record["arguments"], record["truth"] = arguments.T, truth.T
        records[f"{' '.join(functions)};{arguments.dtype};{label}"] = record
    path = DATA / f"{table}.npz"
    path.parent.mkdir(exist_ok=True)
    np.savez_compressed(path, allow_pickle=False, **records)


def load(table: str) -> list[Block]:
    blocks = []
    for path in sorted(DATA.rglob(f"{table}.npz")):
        with np.load(path) as stored:
            for key, record in stored.items():
                functions, _, label = key.split(";")
                rows = record["arguments"].T.copy(), record["truth"].T.copy()
                blocks.append(Block(label, tuple(functions.split()), *rows))
    return blocks
