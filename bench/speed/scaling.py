"""The gain from `workers=` on a long array."""

import functools
import os
import time

import numpy as np

import incgam
from bench.pages import table
from bench.speed.timing import Call, Settings, nanoseconds_each
from bench.speed.workloads import TYPICAL_INVERSE, TYPICAL_RATIO, Array, Workload

WORKLOADS = (TYPICAL_RATIO, TYPICAL_INVERSE)


def tiled_call(workload: Workload, tile: int, tiles: int) -> functools.partial[Array]:
    """A call on copies of a short sample, made without any long temporary."""
    first, second, out = (np.ones((tiles, tile)) for _ in range(3))
    first[:], second[:] = workload.arguments(tile)
    function = getattr(incgam, workload.function)
    return functools.partial(function, first.ravel(), second.ravel(), out=out.ravel())


def workers(settings: Settings) -> str:
    counts = sorted({1, 2, os.cpu_count() or 1})
    tiles = 25
    size = settings.size * tiles
    rows = []
    for workload in WORKLOADS:
        call = tiled_call(workload, settings.size, tiles)
        calls: dict[int, Call] = {n: functools.partial(call, workers=n) for n in counts}
        times = nanoseconds_each(calls, size, settings.repeats, time.perf_counter_ns)
        gains = [f"{times[1] / times[count]:.2f}×" for count in counts[1:]]
        rows.append([f"{workload.function}, {size:,} elements", *gains])
    return table(["Speed-up", *(f"`workers={count}`" for count in counts[1:])], rows)
