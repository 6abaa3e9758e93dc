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
TURN = 6_000_000  # nanoseconds


@dataclass(frozen=True)
class Settings:
    size: int
    repeats: int
    builds: tuple[str, ...]
    chart: Path
    against: str = ""  # a git revision


def conditions(settings: Settings) -> str:
    return (
        f"{machine.description()}. The best of {settings.repeats} runs on "
        f"{settings.size:,} values, on the {settings.builds[0]} build unless said."
    )


def best_nanoseconds(
    calls: Mapping[Key, Call],
    values: int,
    repeats: int,
    clock: Callable[[], int] = time.thread_time_ns,
) -> dict[Key, float]:
    """The least time per value of each call.

    A busy host only ever adds time, so the least of many short runs is the figure that
    repeats. The calls take turns, so each meets the same quiet spells. A quick call is
    run several times in its turn, since the first pays for the caches and for waking
    the vector units. The default clock stops while another process has the core.
    """
    least = dict.fromkeys(calls, math.inf)
    for _ in range(repeats):
        for key, call in calls.items():
            spent = 0
            while spent < TURN:
                start = clock()
                call()
                elapsed = max(clock() - start, 1)
                least[key] = min(least[key], elapsed / values)
                spent += elapsed
    return least


def figure(value: float) -> str:
    """Two or three significant digits, which is all that a timing has."""
    return f"{value:.{2 if value < 1 else 1 if value < 100 else 0}f}"
