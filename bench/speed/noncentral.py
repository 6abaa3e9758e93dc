"""The noncentral law beside SciPy at df = 4, as the noncentrality grows."""

import numpy as np
from scipy import special

import incgam
from bench.pages import table
from bench.speed.timing import Settings, figure, nanoseconds_each
from bench.speed.workloads import with_output

DF = 4.0
NONCENTRALITIES = (1.0, 20.0, 100.0, 1e4)
# SciPy's quantile at the last of these is too slow for the usual size.
MOST_VALUES = 20_000


def noncentral(settings: Settings) -> str:
    rng = np.random.default_rng(0)
    size = min(settings.size, MOST_VALUES)
    rows = []
    for name in ("chndtr", "chndtrix"):
        for nc in NONCENTRALITIES:
            x, p = rng.noncentral_chisquare(DF, nc, size), rng.random(size)
            arguments = (x if name == "chndtr" else p, DF, nc)
            calls = {
                "SciPy": with_output(getattr(special, name), arguments),
                "incgam": with_output(getattr(incgam, name), arguments),
            }
            times = nanoseconds_each(calls, size, settings.repeats)
            slow, fast = times["SciPy"], times["incgam"]
            cells = [figure(slow), figure(fast), f"{figure(slow / fast)}×"]
            rows.append([f"`{name}`", f"{nc:,.0f}", *cells])
    return table(["Function", "nc", "SciPy, ns", "incgam, ns", "Speed-up"], rows)
