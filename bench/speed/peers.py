"""Speed and error beside every peer that is installed, as a table and a chart."""

import os
import time
from dataclasses import dataclass
from pathlib import Path
from statistics import geometric_mean

import matplotlib
import numpy as np
from matplotlib.figure import Figure

from bench.pages import table
from bench.speed import libraries
from bench.speed.timing import Settings, figure, median_nanoseconds
from bench.speed.workloads import HEADLINE, Workload, with_output
from tools.reference.truth import true_values
from tools.reference.ulps import ulp_error

CHART = "speed-against-error.svg"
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
    # JAX computes in a thread of its own.
    times = median_nanoseconds(calls, size, repeats, time.process_time_ns)
    return {
        name: Score(times[name], float(ulp_error(results[name], truth).max()))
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
    chart = Figure(figsize=(8.5, 3.4), layout="constrained")
    panels = chart.subplots(1, len(summaries))
    for axes, (title, scores) in zip(panels, summaries.items(), strict=True):
        for name, result in scores.items():
            colour = "#cc3311" if name == "incgam" else "#004488"
            point = result.nanoseconds, result.worst_ulps
            axes.plot(*point, "o", color=colour)
            axes.annotate(name, point, (6, 3), textcoords="offset points", color=colour)
        axes.set(title=title, xscale="log", yscale="log")
        axes.set(xlabel="ns per value, one core", ylabel="largest error, ulps")
        axes.margins(0.22, 0.15)
        axes.grid(alpha=0.3)
    path.parent.mkdir(parents=True, exist_ok=True)
    with matplotlib.rc_context({"svg.fonttype": "none", "svg.hashsalt": CHART}):
        chart.savefig(path, metadata={"Date": None})


def cell(result: Score | None) -> str:
    if result is None:
        return ""
    ulps = result.worst_ulps
    error = figure(ulps) if ulps < 1e5 else f"{ulps:.0e}"
    return f"{figure(result.nanoseconds)} ({error})"


def yardstick(size: int, repeats: int) -> float:
    call = with_output(np.exp, [np.random.default_rng(0).uniform(-20, 20, size)])
    return median_nanoseconds({0: call}, size, repeats)[0]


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
    draw_chart(summaries, settings.images / CHART)

    lines = {workload.name: line for workload, line in scores.items()}
    lines |= {f"**{title}, overall**": line for title, line in summaries.items()}
    rows = [
        [label, *(cell(line.get(name)) for name in contenders)]
        for label, line in lines.items()
    ]
    names = [f"{name} {each.version}".strip() for name, each in contenders.items()]
    return (
        f"{table(['ns per value (largest error, ulps)', *names], rows)}\n\n"
        f"Times are on {size:,} values and errors on the first {checked:,} of them; "
        "the overall rows hold the geometric mean and the maximum. "
        f"`np.exp` takes {figure(yardstick(size, settings.repeats))} ns per value. "
        + (f"Not installed: {', '.join(missing)}." if missing else "")
    ).strip()
