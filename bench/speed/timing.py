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
TURN = 6_000_000  # nanoseconds


@dataclass(frozen=True)
class Settings:
    size: int
    repeats: int
    builds: tuple[str, ...]
    chart: Path
    against: str = ""  # a git revision
    only: str = ""  # text in the labels of the workloads to run
    brief: bool = False  # only the rows and columns that the page shows


def conditions(settings: Settings) -> str:
    return (
        f"{machine.description()}. {settings.repeats} rounds on "
        f"{settings.size:,} values, on the {settings.builds[0]} build unless said."
    )


def nanoseconds_each(
    calls: Mapping[Key, Call],
    values: int,
    repeats: int,
    clock: Callable[[], int] = time.thread_time_ns,
) -> dict[Key, float]:
    """The time per value of each call, as in the machine's quietest spell.

    A shared host switches between speeds, and one lucky run would skew a ratio. So
    the calls take turns, the ratios are medians over the rounds, and only their common
    scale is that of the fastest round. The default clock stops while another process
    has the core.
    """
    rounds = [[_turn(call, clock) for call in calls.values()] for _ in range(repeats)]
    logs = np.log(np.divide(rounds, values))
    pace = logs.mean(axis=1, keepdims=True)
    times = np.exp(np.median(logs - pace, axis=0) + pace.min())
    return dict(zip(calls, times.tolist(), strict=True))


def _turn(call: Call, clock: Callable[[], int]) -> int:
    """A quick call runs several times: the first pays for waking the vector units."""
    times: list[int] = []
    end = time.perf_counter_ns() + TURN
    while not times or time.perf_counter_ns() < end:
        start = clock()
        call()
        times.append(max(clock() - start, 1))
    return min(times)


def figure(value: float) -> str:
    """Two or three significant digits, which is all that a timing has."""
    return f"{value:.{2 if value < 1 else 1 if value < 100 else 0}f}"
