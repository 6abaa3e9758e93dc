"""Long arrays: time and memory against length, and time against workers."""

import functools
import os
import resource
import sys
import time

import numpy as np

import incgam
from bench.pages import table
from bench.speed.timing import Call, Settings, figure, median_nanoseconds
from bench.speed.workloads import TYPICAL_INVERSE, TYPICAL_RATIO, Array, Workload
from tools.builds import call_on

WORKLOADS = (TYPICAL_RATIO, TYPICAL_INVERSE)


def tiled_call(workload: Workload, tile: int, tiles: int) -> functools.partial[Array]:
    """A call on copies of a short sample, made without any long temporary."""
    first, second, out = (np.ones((tiles, tile)) for _ in range(3))
    first[:], second[:] = workload.arguments(tile)
    function = getattr(incgam, workload.function)
    return functools.partial(function, first.ravel(), second.ravel(), out=out.ravel())


def peak_bytes() -> int:
    """The most memory that this process has held."""
    if sys.platform == "linux":
        # Not getrusage, whose peak starts at that of the parent process.
        with open("/proc/self/status") as status:
            peak = next(line for line in status if line.startswith("VmHWM"))
        return 1024 * int(peak.split()[1])
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss


def time_and_memory(index: int, tile: int, tiles: int) -> tuple[float, int]:
    call = tiled_call(WORKLOADS[index], tile, tiles)
    before = peak_bytes()
    nanoseconds = median_nanoseconds({0: call}, tile * tiles, repeats=3)[0]
    return nanoseconds, peak_bytes() - before


def lengths(settings: Settings) -> str:
    tile = settings.size // 20
    rows = []
    for tiles in (100, 1000, 10_000):
        row = [f"{tile * tiles:,}"]
        for index in range(len(WORKLOADS)):
            # A new process each time, because a peak never falls.
            nanoseconds, grown = call_on(
                settings.builds[0], time_and_memory, index, tile, tiles
            )
            row += [figure(nanoseconds), f"{grown / 2**20:.1f}"]
        rows.append(row)
    units = ("ns per value", "extra MiB")
    header = [f"{each.function}, {unit}" for each in WORKLOADS for unit in units]
    return table(["Elements", *header], rows)


def workers(settings: Settings) -> str:
    counts = sorted({1, 2, os.cpu_count() or 1})
    rows = []
    for workload in WORKLOADS:
        for tile, tiles in ((1000, 1), (settings.size, 50)):
            call = tiled_call(workload, tile, tiles)
            calls: dict[int, Call] = {
                count: functools.partial(call, workers=count) for count in counts
            }
            repeats = settings.repeats * (100 if tiles == 1 else 1)
            times = median_nanoseconds(
                calls, tile * tiles, repeats, time.perf_counter_ns
            )
            cells = [f"{figure(ns)} ({times[1] / ns:.2f}×)" for ns in times.values()]
            rows.append([f"{workload.function}, {tile * tiles:,} elements", *cells])
    header = [f"`workers={count}`" for count in counts]
    return table(["ns per value (speed-up)", *header], rows)
