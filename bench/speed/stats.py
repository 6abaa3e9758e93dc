"""scipy.stats before and after `patch_scipy()`, and `poisson_ppf` beside it."""

from contextlib import nullcontext
from functools import partial

import numpy as np
from scipy import stats

import incgam
from bench.pages import table
from bench.speed.timing import Call, Settings, figure, nanoseconds_each

CASES = [
    ("gamma", (2.5,), "cdf ppf logsf"),
    ("chi2", (3,), "sf isf logsf"),
    ("nakagami", (1.5,), "cdf"),
    ("poisson", (20,), "cdf ppf"),
    ("ncx2", (4, 20), "cdf sf ppf"),
    ("rice", (3,), "cdf"),
    ("skellam", (8, 5), "cdf"),
]
POISSON_MEANS = (0.2, 20, 1e4)
# SciPy takes microseconds for each of some quantiles.
LARGEST_SIZE = 200_000


def scipy_stats(settings: Settings) -> str:
    size, rng = min(settings.size, LARGEST_SIZE), np.random.default_rng(0)
    p = rng.random(size)

    def row(label: str, scipys: Call, ours: Call, is_patched: bool) -> list[str]:
        (before,) = nanoseconds_each({0: scipys}, size, settings.repeats).values()
        # The patch is applied outside the timing, so the two cannot take turns.
        with incgam.patch_scipy() if is_patched else nullcontext():
            (after,) = nanoseconds_each({0: ours}, size, settings.repeats).values()
        return [label, figure(before), figure(after), f"{figure(before / after)}×"]

    patched = []
    for name, shapes, methods in CASES:
        law = getattr(stats, name)(*shapes)
        x = law.rvs(size, random_state=rng).astype(float)
        for method in methods.split():
            call = partial(getattr(law, method), p if method in ("ppf", "isf") else x)
            label = f"`{name}({', '.join(map(str, shapes))}).{method}`"
            patched.append(row(label, call, call, is_patched=True))
    direct = [
        row(
            f"{mean:g}",
            partial(stats.poisson.ppf, p, mean),
            partial(incgam.poisson_ppf, p, mean),
            is_patched=False,
        )
        for mean in POISSON_MEANS
    ]
    header = ["Mean", "`stats.poisson.ppf`, ns", "`poisson_ppf`, ns", "Speed-up"]
    return "\n\n".join(
        [
            table(
                [f"On {size:,} values", "SciPy, ns", "Patched, ns", "Speed-up"], patched
            ),
            table(header, direct),
        ]
    )
