"""What `where=` costs, over the same call without it."""

from functools import partial
from typing import Any

import numpy as np

import incgam
from bench.pages import table
from bench.speed.timing import Call, Settings, figure, nanoseconds_each

SHARES = (0.001, 0.1, 0.5, 0.9, 0.99)


def masks(settings: Settings) -> str:
    rng = np.random.default_rng(0)
    a = np.exp(rng.uniform(np.log(0.1), np.log(1e3), settings.size))
    x, chance = rng.gamma(2.5, size=settings.size), rng.random(settings.size)
    workloads: dict[str, tuple[Any, ...]] = {
        "Q, a = 2.5": (incgam.Q, 2.5, x),
        "Q, a = 2.5, float32": (incgam.Q, 2.5, x.astype(np.float32)),
        "P, an array of a": (incgam.P, a, rng.gamma(a)),
        "gammainc, the same": (incgam.gammainc, a, rng.gamma(a)),
    }
    rows = []
    for name, (function, first, second) in workloads.items():
        call = partial(function, first, second, out=np.zeros_like(second))
        calls: dict[float, Call] = {1: call}
        calls |= {share: partial(call, where=chance < share) for share in SHARES}
        times = nanoseconds_each(calls, settings.size, settings.repeats)
        ratios = [f"{times[share] / times[1]:.2f}" for share in SHARES]
        rows.append([name, figure(times[1]), *ratios])
    selected = [f"{100 * share:g}% selected" for share in SHARES]
    return table(["Cost of a random mask", "ns per value without", *selected], rows)
