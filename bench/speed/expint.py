"""The exponential integrals beside SciPy's, by order and by range of x."""

import numpy as np
from scipy import special

import incgam
from bench.pages import table
from bench.speed.timing import Settings, figure, nanoseconds_each
from bench.speed.workloads import with_output

ORDERS = (0, 1, 2, 5, 20)


def expint(settings: Settings) -> str:
    rng, size = np.random.default_rng(0), settings.size
    ranges = {
        "log-uniform, 0.001 to 50": np.exp(rng.uniform(np.log(1e-3), np.log(50), size)),
        **{f"0 to {high}": rng.uniform(0, high, size) for high in (1, 10, 50)},
    }
    cases = {
        "`exp1`": ("exp1", ()),
        **{f"`expn`, n = {n}": ("expn", (n,)) for n in ORDERS},
        "`expn`, n from 0 to 20": ("expn", (rng.integers(0, 21, size),)),
    }
    rows = []
    for label, (name, order) in cases.items():
        cells = []
        for x in ranges.values():
            calls = {
                "SciPy": with_output(getattr(special, name), (*order, x)),
                "incgam": with_output(getattr(incgam, name), (*order, x)),
            }
            times = nanoseconds_each(calls, size, settings.repeats)
            slow, fast = times["SciPy"], times["incgam"]
            cells.append(f"{figure(fast)} ns, {figure(slow / fast)}×")
        rows.append([label, *cells])
    return table(["Time and speed-up, for x", *ranges], rows)
