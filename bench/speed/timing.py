"""How a time is taken."""

import math
import time
from collections.abc import Callable, Hashable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any, TypeVar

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
        f"{machine.description()}. Best of {settings.repeats} runs on "
        f"{settings.size:,} values, on the {settings.builds[0]} build unless said."
    )


def best_nanoseconds(
    calls: Mapping[Key, Call],
    values: int,
    repeats: int,
    clock: Callable[[], int] = time.thread_time_ns,
) -> dict[Key, float]:
    """The shortest time per value of each call.

    The calls take turns, so that a slow spell of the machine touches all alike. The
    default clock stops while another process has the core.
    """
    best = dict.fromkeys(calls, math.inf)
    for _ in range(repeats):
        for key, call in calls.items():
            start = clock()
            call()
            best[key] = min(best[key], (clock() - start) / values)
    return best


def figure(value: float) -> str:
    """Two or three significant digits, which is all that a timing has."""
    return f"{value:.{2 if value < 1 else 1 if value < 100 else 0}f}"
