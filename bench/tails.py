"""Draw the README's picture of P and Q: `python -m bench.tails`."""

import numpy as np
from matplotlib.figure import Figure

import incgam
from bench import pages

SHAPE, CUT, END = 2.5, 3.0, 9.0


def draw() -> Figure:
    figure = Figure(figsize=(5.2, 1.5), dpi=100, layout="constrained")
    axes = figure.subplots()
    for name, start, end, label_at, colour in (
        ("P", 0, CUT, 1.6, "#88ccee"),
        ("Q", CUT, END, 3.8, "#ddcc77"),
    ):
        t = np.linspace(start, end, 200)
        axes.fill_between(t, incgam.dP_dx(SHAPE, t), color=colour, lw=0)
        area = getattr(incgam, name)(SHAPE, CUT)
        axes.text(label_at, 0.025, f"{name} = {area:.2f}", ha="center")
    t = np.linspace(0, END, 400)
    axes.plot(t, incgam.dP_dx(SHAPE, t), color="black", lw=1)
    axes.text(END, 0.27, f"the gamma density for a = {SHAPE}", ha="right")
    axes.set(xlim=(0, END), ylim=(0, 0.32), yticks=[])
    axes.set_xticks([0, CUT], ["0", f"x = {CUT:g}"])
    axes.spines[["left", "top", "right"]].set_visible(False)
    return figure


if __name__ == "__main__":
    pages.save_png(draw(), pages.DOCS / "images" / "tails.png")
