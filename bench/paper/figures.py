"""Maps and plots of what the shipped kernels do, read through private ufuncs."""

from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import ListedColormap, LogNorm
from matplotlib.figure import Figure
from matplotlib.patches import Patch

from bench.paper.experiments import STARTS, Array, evaluations, starting_error
from incgam_ufunc._ufuncs import _inverse_trace, _method

METHODS = ("small arguments", "series for P", "continued fraction", "uniform expansion")
START_NAMES = ("small p", "small q", "small a", "large a")
COLOURS = ("#88ccee", "#ddcc77", "#44aa99", "#cc6677", "#aa4499", "#332288")
GRID = 400


def two_panels() -> tuple[Figure, Axes, Axes]:
    figure = Figure(figsize=(10, 4.2), dpi=90, layout="constrained")
    left, right = figure.subplots(1, 2)
    return figure, left, right


def draw_map(
    axes: Axes, x: Array, y: Array, codes: Array, names: Sequence[str]
) -> None:
    colours = COLOURS[: len(names)]
    palette = ListedColormap(colours)
    axes.pcolormesh(x, y, codes, cmap=palette, vmin=-0.5, vmax=len(names) - 0.5)
    patches = [Patch(color=c, label=n) for c, n in zip(colours, names, strict=True)]
    axes.legend(handles=patches, loc="upper left", fontsize="small", framealpha=1)


def domains() -> Figure:
    figure, left, right = two_panels()
    a = np.geomspace(1e-2, 1e3, GRID)
    draw_map(left, a, a, _method(a[:, None], a), METHODS)
    left.set(title="Method of evaluation", xlabel="x", xscale="log")

    log_odds = np.linspace(-12, 12, GRID)
    p, q = 1 / (1 + 10**-log_odds), 1 / (1 + 10**log_odds)
    draw_map(right, log_odds, a, _inverse_trace(a[:, None], p, q)[2], START_NAMES)
    right.set(title="Start of the inversion", xlabel="log₁₀(p / q)")
    for axes in (left, right):
        axes.set(ylabel="a", yscale="log")
    return figure


def inversion() -> Figure:
    figure, left, right = two_panels()
    a, x = STARTS.draw(np.random.default_rng(0), STARTS.points)
    errors = np.maximum(starting_error(a, x), 1e-16)
    figure.colorbar(left.scatter(x, a, 9, errors, norm=LogNorm(), marker="s", lw=0))
    left.set(title="Relative error of the starting value")

    side = np.linspace(0, 100, GRID + 1)[1:]
    counts = evaluations(side[:, None], side)
    low, high = int(np.nanmin(counts)), int(np.nanmax(counts))
    draw_map(right, side, side, counts - low, [str(n) for n in range(low, high + 1)])
    right.set(title="Evaluations for one inverse")
    for axes in (left, right):
        axes.set(xlabel="x", ylabel="a", xlim=(0, 100), ylim=(0, 100))
    return figure
