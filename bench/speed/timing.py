"""How a time is taken."""

import time
from collections.abc import Callable, Hashable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any, TypeVar

import numpy as np

from bench import machine

Key = TypeVar("Key", bound=Hashable)
Call = Callable[[], Any]


@dataclass(frozen=True)
class Settings:
    size: int
    repeats: int
    builds: tuple[str, ...]
    match: str
    images: Path


def conditions(settings: Settings) -> str:
    return (
        f"{machine.description()}. Medians of {settings.repeats} runs on "
        f"{settings.size:,} values, on the {settings.builds[0]} build unless said."
    )


def median_nanoseconds(
    calls: Mapping[Key, Call],
    values: int,
    repeats: int,
    clock: Callable[[], int] = time.thread_time_ns,
) -> dict[Key, float]:
    """The median time per value of each call.

    The calls take turns, and each round is scaled to the median round, so that a slow
    spell of the machine leaves the ratios alone. The default clock stops while another
    process has the core.
    """
    times = np.empty((repeats, len(calls)))
    for row in times:
        for column, call in enumerate(calls.values()):
            start = clock()
            call()
            row[column] = max(clock() - start, 1) / values
    pace = np.exp(np.log(times).mean(axis=1, keepdims=True))
    medians = np.median(times / pace, axis=0) * np.median(pace)
    return dict(zip(calls, medians.tolist(), strict=True))


def figure(value: float) -> str:
    """Two or three significant digits, which is all that a timing has."""
    return f"{value:.{2 if value < 1 else 1 if value < 100 else 0}f}"
