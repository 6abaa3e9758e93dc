"""gamma_fit beside a loop over scipy.stats.gamma.fit, for each layout of the data."""

from functools import partial

import numpy as np
from scipy import stats

import incgam
from bench.pages import table
from bench.speed.timing import Call, Settings, figure, nanoseconds_each
from bench.speed.workloads import Array, log_uniform

# SciPy's loop is too slow for the usual size, so it is timed on this many rows.
MOST_ROWS = 200


def fit_each(rows: Array) -> None:
    for row in rows:
        stats.gamma.fit(row, floc=0)


def fit(settings: Settings) -> str:
    rng = np.random.default_rng(0)

    def draws(length: int, low: float = 0.5, high: float = 20) -> Array:
        count = max(settings.size // length, 1)
        return rng.gamma(
            log_uniform(rng, low, high, count)[:, None], 9, (count, length)
        )

    workloads = {
        "Rows of 40, time last": draws(40),
        "Rows of 40, time first": np.asfortranarray(draws(40)),
        "The same in float32": np.asfortranarray(draws(40), np.float32),
        "Rows of 40, nearly constant": draws(40, 1e5, 1e7),
        "Rows of 480, time last": draws(480),
        "Rows of 480, time first": np.asfortranarray(draws(480)),
        "One long row": draws(settings.size),
    }
    rows = []
    for name, data in workloads.items():
        few = data[:MOST_ROWS]
        calls: dict[str, Call] = {
            "SciPy": partial(fit_each, few),
            "incgam": partial(incgam.gamma_fit, data),
        }
        times = nanoseconds_each(calls, data.size, settings.repeats)
        slow, fast = times["SciPy"] * len(data) / len(few), times["incgam"]
        rows.append([name, figure(slow), figure(fast), f"{figure(slow / fast)}×"])
    return table(["Data", "SciPy, ns per value", "incgam, ns", "Speed-up"], rows)
