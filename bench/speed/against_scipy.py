"""Each build on one core: beside SciPy, beside float32, and beside another revision."""

from collections.abc import Callable
from statistics import geometric_mean

import numpy as np

from bench.pages import table
from bench.speed import revision
from bench.speed.timing import Settings, figure, nanoseconds_each
from bench.speed.workloads import BY_NAME, ROWS, with_output
from tools.builds import call_on

# Nanoseconds per value, by contender.
Times = dict[str, float]


def time_workloads(settings: Settings) -> dict[str, Times]:
    earlier = revision.load(settings.against) if settings.against else None
    found = {}
    for name, workload in BY_NAME.items():
        doubles = workload.arguments(settings.size)
        singles = workload.arguments(settings.size, np.float32)
        calls = {
            "float64": with_output(workload.ours, doubles),
            "float32": with_output(workload.ours, singles),
            "SciPy": with_output(workload.scipys, doubles),
        }
        if earlier:
            ufunc = getattr(earlier, workload.ours.__name__)
            calls["earlier"] = with_output(ufunc, doubles)
        found[name] = nanoseconds_each(calls, settings.size, settings.repeats)
    return found


def workloads(settings: Settings) -> str:
    """Each ratio comes from one process's interleaved timings."""
    columns: dict[str, Callable[[Times], str]] = {
        "ns": lambda times: figure(times["float64"]),
        "over SciPy": lambda times: f"{figure(times['SciPy'] / times['float64'])}×",
        "float32 gains": lambda times: f"{times['float64'] / times['float32']:.1f}×",
    }
    if settings.against:
        columns[f"over {settings.against}"] = lambda times: (
            f"{times['earlier'] / times['float64']:.2f}×"
        )
    by_build = [call_on(build, time_workloads, settings) for build in settings.builds]
    rows = []
    for label, group in ROWS.items():
        rows.append([label])
        for found in by_build:
            times = {
                contender: geometric_mean(found[each.name][contender] for each in group)
                for contender in found[group[0].name]
            }
            rows[-1] += [cell(times) for cell in columns.values()]
    header = [
        f"`{build}`, {title}" if title == "ns" else title
        for build in settings.builds
        for title in columns
    ]
    return table(["Workload", *header], rows)
