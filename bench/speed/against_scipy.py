"""Each build on one core: beside SciPy, beside float32, and beside another revision."""

import numpy as np

from bench.pages import table
from bench.speed import revision
from bench.speed.timing import Settings, figure, nanoseconds_each
from bench.speed.workloads import chosen, row_means, with_output
from tools.builds import call_on

# Nanoseconds per value, by contender.
Times = dict[str, float]

LEGEND = (
    "Each build's speed over SciPy's. A bold row is the geometric mean of the rows "
    "below it. A fitted a is drawn for each value from [0.5, 10]. A grid has such an a "
    "for each cell, and 480 times along its first or last axis."
)


def time_workloads(settings: Settings) -> dict[str, Times]:
    earlier = revision.load(settings.against) if settings.against else None
    found = {}
    for name, workload in chosen(settings.only).items():
        doubles = workload.arguments(settings.size)
        singles = workload.arguments(settings.size, np.float32)
        before = revision.ufunc_in(earlier, workload.function)
        contenders = {
            "float64": (workload.ours, doubles),
            "float32": (None if settings.brief else workload.ours, singles),
            "SciPy": (workload.scipys, doubles),
            "earlier float64": (before, doubles),
            "earlier float32": (before, singles),
        }
        calls = {k: with_output(f, given) for k, (f, given) in contenders.items() if f}
        values = np.broadcast(*doubles).size
        found[name] = nanoseconds_each(calls, values, settings.repeats)
    return found


def gain(times: Times, theirs: str, ours: str = "float64", digits: int = 1) -> str:
    return f"{times[theirs] / times[ours]:.{digits}f}×" if theirs in times else ""


def full_table(build: str, means: dict[str, Times], against: str) -> str:
    header = [f"`{build}`", "ns", "Over SciPy", "float32 gains"]
    if against:
        header += [f"Over {against}", "The same in float32"]
    rows = [
        [
            label,
            figure(times["float64"]),
            gain(times, "SciPy"),
            gain(times, "float64", "float32"),
            gain(times, "earlier float64", digits=2),
            gain(times, "earlier float32", "float32", digits=2),
        ][: len(header)]
        for label, times in means.items()
    ]
    return table(header, rows)


def brief_table(by_build: dict[str, dict[str, Times]]) -> str:
    means = list(by_build.values())
    rows = [
        [label, figure(times["float64"]), *(gain(x[label], "SciPy") for x in means)]
        for label, times in means[0].items()
        if "SciPy" in times
    ]
    builds = [f"`{build}`" for build in by_build]
    return table(["Workload", f"ns per value, {builds[0]}", *builds], rows)


def workloads(settings: Settings) -> str:
    """Each ratio comes from one process's interleaved timings."""
    by_build = {
        build: row_means(call_on(build, time_workloads, settings))
        for build in settings.builds
    }
    if settings.brief:
        return f"{LEGEND}\n\n{brief_table(by_build)}"
    tables = (full_table(*each, settings.against) for each in by_build.items())
    return "\n\n".join([LEGEND, *tables])
