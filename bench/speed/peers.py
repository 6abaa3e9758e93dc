"""Speed and error beside every peer that is installed, as a chart."""

import os
import time
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from statistics import geometric_mean

import matplotlib
import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from bench.speed import libraries
from bench.speed.timing import Settings, figure, nanoseconds_each
from bench.speed.workloads import FORWARD, INVERSE, Array, Workload
from tools.reference.truth import true_values
from tools.reference.ulps import is_normal, ulp_error

PANELS = {"P and Q": FORWARD, "Inverses": INVERSE}
# Some peers take microseconds for each value, so they get only every tenth. Errors
# are measured on every tenth of those.
STEP = 10
ON_ALL_VALUES = ("incgam", "SciPy")


@dataclass(frozen=True)
class Score:
    nanoseconds: float
    worst_ulps: float


Scores = dict[str, Score]


def thinned(arguments: list[Array]) -> list[Array]:
    """Every `STEP`th point. A lone shape stays one number."""
    spread = np.broadcast_arrays(*arguments)
    return [
        full.ravel()[::STEP].copy() if each.ndim else each
        for each, full in zip(arguments, spread, strict=True)
    ]


def score(
    workload: Workload, contenders: dict[str, libraries.Library], settings: Settings
) -> Scores:
    whole = workload.arguments(settings.size)
    part = thinned(whole)
    calls = {
        name: library.prepare(workload, whole if name in ON_ALL_VALUES else part)
        for name, library in contenders.items()
        if library.has_inverses or not workload.is_inverse
    }
    results = {name: np.ravel(np.asarray(call())) for name, call in calls.items()}
    checked = {
        name: values[:: STEP**2 if name in ON_ALL_VALUES else STEP]
        for name, values in results.items()
    }
    points = np.broadcast_arrays(*thinned(part))
    (truth,) = true_values([workload.function], points, guesses=checked["incgam"])
    normal = is_normal(truth, np.float64)
    # JAX computes in a thread of its own.
    times = nanoseconds_each(calls, 1, settings.repeats, time.process_time_ns)
    return {
        name: Score(
            times[name] / results[name].size,
            float(ulp_error(checked[name], truth)[normal].max()),
        )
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


def draw_bars(axes: Axes, values: dict[str, float], labels: list[str]) -> None:
    colours = ["#cc3311" if name == "incgam" else "#6688aa" for name in values]
    bars = axes.barh(list(values), list(values.values()), color=colours)
    axes.bar_label(bars, labels, padding=3)
    axes.spines[["top", "right", "bottom"]].set_visible(False)
    axes.tick_params(which="both", length=0, labelbottom=False)


def draw_row(row: Sequence[Axes], by_kind: dict[str, Scores]) -> None:
    """A panel of speed for each kind of workload, and one of error for them all."""
    *speeds, error = row
    overall = summary(list(by_kind.values()))
    names = sorted(overall, key=lambda name: -overall[name].nanoseconds)
    longest = 0.0
    for axes, scores in zip(speeds, by_kind.values(), strict=True):
        gains = {n: scores["SciPy"].nanoseconds / scores[n].nanoseconds for n in names}
        draw_bars(axes, gains, [f"{figure(gain)}×" for gain in gains.values()])
        longest = max(longest, *gains.values())
    for axes in speeds:
        axes.set_xlim(0, 1.4 * longest)
    ulps = {name: overall[name].worst_ulps for name in names}
    draw_bars(error, ulps, list(map(ulps_text, ulps.values())))
    error.set_xscale("log")


def draw_chart(summaries: dict[str, dict[str, Scores]], path: Path) -> None:
    """A row for each library, so that no label can cover another."""
    chart = Figure(figsize=(9, 3.8), layout="constrained")
    heights = [len(by_kind["Fitted"]) for by_kind in summaries.values()]
    titles = [f"{kind}:\nspeed over SciPy" for kind in FORWARD]
    titles.append("Largest error:\nulps, log scale")
    grid = chart.subplots(2, len(titles), sharey="row", height_ratios=heights)
    for row, (functions, by_kind) in zip(grid, summaries.items(), strict=True):
        draw_row(row, by_kind)
        row[0].set_ylabel(functions, weight="bold")
    worst = max(axes.dataLim.x1 for axes in grid[:, -1])
    for axes in grid[:, -1]:
        axes.set_xlim(0.1, 30 * worst)
    for axes, title in zip(grid[0], titles, strict=True):
        axes.set_title(title, loc="left", size="medium")
    path.parent.mkdir(parents=True, exist_ok=True)
    with matplotlib.rc_context({"svg.fonttype": "none", "svg.hashsalt": "peers"}):
        chart.savefig(path, metadata={"Date": None})


def ulps_text(ulps: float) -> str:
    return figure(ulps) if ulps < 1e5 else f"{ulps:.0e}"


def peers(settings: Settings) -> str:
    if hasattr(os, "sched_setaffinity"):
        os.sched_setaffinity(0, {min(os.sched_getaffinity(0))})
    contenders, missing = libraries.installed()
    summaries = {
        functions: {
            kind: summary([score(each, contenders, settings) for each in group])
            for kind, group in kinds.items()
        }
        for functions, kinds in PANELS.items()
    }
    draw_chart(summaries, settings.chart)
    names = [f"{name} {each.version}" for name, each in contenders.items()][1:]
    return (
        f"![Speed and largest error of incgam and its peers]({settings.chart.name})\n\n"
        f"{', '.join(names)}. Geometric means on one core. The peers after SciPy are "
        f"timed on every {STEP}th value, and errors are measured on every {STEP**2}th. "
        + (f"Not installed: {', '.join(missing)}." if missing else "")
    ).strip()
