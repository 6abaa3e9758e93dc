"""Each build beside SciPy on one core, and float32 beside float64."""

from collections.abc import Sequence
from statistics import geometric_mean

import numpy as np

from bench.pages import table
from bench.speed.timing import Settings, figure, median_nanoseconds
from bench.speed.workloads import HEADLINE, OTHER_SHAPES, Workload, with_output
from tools.builds import call_on

# Nanoseconds per value of the baseline and of the contender.
Pair = tuple[float, float]
BY_NAME = {workload.name: workload for workload in HEADLINE + OTHER_SHAPES}


def time_pair(name: str, baseline: str, settings: Settings) -> Pair:
    workload = BY_NAME[name]
    arguments = workload.arguments(settings.size)
    if baseline == "SciPy":
        slow = with_output(workload.scipys, arguments)
        fast = with_output(workload.ours, arguments)
    else:
        slow = with_output(workload.ours, arguments)
        fast = with_output(workload.ours, workload.arguments(settings.size, np.float32))
    times = median_nanoseconds({0: slow, 1: fast}, settings.size, settings.repeats)
    return times[0], times[1]


def time_pairs(names: list[str], baseline: str, settings: Settings) -> list[Pair]:
    return [time_pair(name, baseline, settings) for name in names]


def comparison(workloads: Sequence[Workload], baseline: str, settings: Settings) -> str:
    """A column per build. Each ratio comes from one process's interleaved timings."""
    workloads = [each for each in workloads if settings.match in each.name]
    if not workloads:
        return f"No workload matches {settings.match!r}."
    names = [workload.name for workload in workloads]
    columns = [
        call_on(build, time_pairs, names, baseline, settings)
        for build in settings.builds
    ]
    rows = [
        [name, figure(pairs[0][0])]
        + [f"{figure(fast)} ({figure(slow / fast)}×)" for slow, fast in pairs]
        for name, *pairs in zip(names, *columns, strict=True)
    ]
    ratios = np.array([[slow / fast for slow, fast in column] for column in columns])
    inverse = np.array([workload.is_inverse for workload in workloads])
    for label, summary, chosen in (
        ("P and Q, geometric mean", geometric_mean, ratios[:, ~inverse]),
        ("Inverses, geometric mean", geometric_mean, ratios[:, inverse]),
        ("Worst workload", min, ratios),
    ):
        if chosen.size:
            cells = [f"**{figure(summary(column))}×**" for column in chosen]
            rows.append([f"**{label}**", "", *cells])
    return table(["ns per value (speed-up)", baseline, *settings.builds], rows)


def workloads(settings: Settings) -> str:
    return comparison(HEADLINE, "SciPy", settings)


def shapes(settings: Settings) -> str:
    return comparison(OTHER_SHAPES, "SciPy", settings)


def float32(settings: Settings) -> str:
    return comparison(HEADLINE, f"float64, {settings.builds[0]}", settings)
