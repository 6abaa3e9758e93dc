"""Speed and error beside every peer that is installed, as a chart."""

import os
import time
from dataclasses import dataclass
from pathlib import Path
from statistics import geometric_mean

import matplotlib
import numpy as np
from matplotlib.figure import Figure

from bench.speed import libraries
from bench.speed.timing import Settings, figure, nanoseconds_each
from bench.speed.workloads import HEADLINE, Workload
from tools.reference.truth import true_values
from tools.reference.ulps import is_normal, ulp_error

GROUPS = {"P and Q": False, "Inverses": True}


@dataclass(frozen=True)
class Score:
    nanoseconds: float
    worst_ulps: float


Scores = dict[str, Score]


def score(
    workload: Workload,
    contenders: dict[str, libraries.Library],
    size: int,
    checked: int,
    repeats: int,
) -> Scores:
    given = workload.arguments(size)
    calls = {
        name: library.prepare(workload, given)
        for name, library in contenders.items()
        if library.has_inverses or not workload.is_inverse
    }
    results = {name: np.array(call())[:checked] for name, call in calls.items()}
    points = [each[:checked] for each in np.broadcast_arrays(*given)]
    (truth,) = true_values([workload.function], points, guesses=results["incgam"])
    normal = is_normal(truth, np.float64)
    # JAX computes in a thread of its own.
    times = nanoseconds_each(calls, size, repeats, time.process_time_ns)
    return {
        name: Score(times[name], float(ulp_error(results[name], truth)[normal].max()))
        for name in calls
    }


def summary(group: list[Scores]) -> Scores:
    return {
        name: Score(
            geometric_mean(scores[name].nanoseconds for scores in group),
            max(scores[name].worst_ulps for scores in group),
        )
        for name in group[0]
    }


def draw_chart(summaries: dict[str, Scores], path: Path) -> None:
    """A row for each library, so that no label can cover another."""
    chart = Figure(figsize=(8, 3.6), layout="constrained")
    heights = [len(scores) for scores in summaries.values()]
    grid = chart.subplots(2, 2, sharex="col", sharey="row", height_ratios=heights)
    for (speed, error), (title, scores) in zip(grid, summaries.items(), strict=True):
        names = sorted(scores, key=lambda name: -scores[name].nanoseconds)
        colours = ["#cc3311" if name == "incgam" else "#6688aa" for name in names]
        gains = [scores["SciPy"].nanoseconds / scores[n].nanoseconds for n in names]
        ulps = [scores[name].worst_ulps for name in names]
        bars = speed.barh(names, gains, color=colours)
        speed.bar_label(bars, [f"{figure(gain)}×" for gain in gains], padding=3)
        bars = error.barh(names, ulps, color=colours, log=True)
        error.bar_label(bars, list(map(ulps_text, ulps)), padding=3)
        speed.set_ylabel(title)
        for axes in speed, error:
            axes.margins(x=0.18)
            axes.spines[["top", "right"]].set_visible(False)
    speed.set_xlabel("speed over SciPy, one core")
    error.set(xlabel="largest error, ulps", xlim=(0.1, None))
    path.parent.mkdir(parents=True, exist_ok=True)
    with matplotlib.rc_context({"svg.fonttype": "none", "svg.hashsalt": "peers"}):
        chart.savefig(path, metadata={"Date": None})


def ulps_text(ulps: float) -> str:
    return figure(ulps) if ulps < 1e5 else f"{ulps:.0e}"


def peers(settings: Settings) -> str:
    if hasattr(os, "sched_setaffinity"):
        os.sched_setaffinity(0, {min(os.sched_getaffinity(0))})
    contenders, missing = libraries.installed()
    # Fewer values than elsewhere: some peers take microseconds for each.
    size, checked = settings.size // 10, settings.size // 100
    scores = {
        workload: score(workload, contenders, size, checked, settings.repeats)
        for workload in HEADLINE
    }
    summaries = {
        title: summary(
            [scores[each] for each in HEADLINE if each.is_inverse == inverse]
        )
        for title, inverse in GROUPS.items()
    }
    draw_chart(summaries, settings.chart)
    names = [f"{name} {each.version}" for name, each in contenders.items()][1:]
    return (
        f"![Speed and largest error of incgam and its peers]({settings.chart.name})\n\n"
        f"{', '.join(names)}. Geometric means of the times on {size:,} values of each "
        f"workload, and the largest error on the first {checked:,}. "
        + (f"Not installed: {', '.join(missing)}." if missing else "")
    ).strip()
