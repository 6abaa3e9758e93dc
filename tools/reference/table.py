"""The tables of true values in tests/data.

`regions` samples every region, `hard` holds `hard_inputs`, and `worst` the inputs
with the largest errors that the hunt found.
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
    np.savez_compressed(DATA / f"{table}.npz", allow_pickle=False, **records)


def load(table: str) -> list[Block]:
    blocks = []
    with np.load(DATA / f"{table}.npz") as stored:
        for key, record in stored.items():
            functions, _, label = key.split(";")
            rows = record["arguments"].T.copy(), record["truth"].T.copy()
            blocks.append(Block(label, tuple(functions.split()), *rows))
    return blocks
