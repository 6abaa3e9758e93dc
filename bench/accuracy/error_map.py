"""The larger error of P and Q over the (a, x) plane, for incgam and for SciPy."""

from pathlib import Path

import numpy as np
from matplotlib.colors import LogNorm
from matplotlib.figure import Figure
from scipy import special

import incgam
from bench.accuracy.samples import chunks
from tools.reference.regions import REGIONS
from tools.reference.ulps import is_normal, ulp_error

_MOST_POINTS = 100_000
_CELLS = 100
_EDGES = np.logspace(-4, 7, _CELLS + 1)


def draw(points: int, cache: Path) -> Figure:
    loaded = [
        chunk.load()
        for region in REGIONS
        if region.functions == ("P", "Q")
        for chunk in chunks(region, "float64", min(points, _MOST_POINTS), cache)
    ]
    arguments, truth = (np.hstack(parts) for parts in zip(*loaded, strict=True))
    cells = np.digitize(arguments, _EDGES) - 1
    shown = np.all((cells >= 0) & (cells < _CELLS), axis=0)
    arguments, truth, cells = arguments[:, shown], truth[:, shown], cells[:, shown]

    figure = Figure(figsize=(9, 4), layout="constrained")
    panels = figure.subplots(1, 2, sharey=True)
    libraries = {"incgam": incgam, "SciPy": special}
    for panel, (title, module) in zip(panels, libraries.items(), strict=True):
        ratios = module.gammainc(*arguments), module.gammaincc(*arguments)
        errors = ulp_error(ratios, truth) * is_normal(truth, np.float64)
        largest = np.full((_CELLS, _CELLS), np.nan)
        np.fmax.at(largest, (cells[1], cells[0]), errors.max(axis=0).clip(0.5, 1e4))
        mesh = panel.pcolormesh(_EDGES, _EDGES, largest, norm=LogNorm(0.5, 1e4))
        panel.set(title=title, xscale="log", yscale="log", xlabel="a")
    panels[0].set_ylabel("x")
    figure.colorbar(mesh, ax=panels, label="largest error, ulp", extend="max")
    return figure
