"""What the normal score and its inverse cost beside P and Pinv, on fitted shapes."""

import numpy as np

import incgam
from bench.pages import table
from bench.speed.timing import Settings, figure, nanoseconds_each
from bench.speed.workloads import Array, with_output
from tools.reference import plane
from tools.reference.ulps import DTYPES

SHAPES = (0.5, 10.0)
MOST_P_ZERO = {"0": 0.0, "0 to 0.3": 0.3}
PARTNERS = {"normal_score": "P", "normal_score_inv": "Pinv"}


def _arguments(size: int, most_p_zero: float) -> dict[str, tuple[Array, ...]]:
    """The scores' data has its share of zeros; P and Pinv get no such easy values."""
    rng = np.random.default_rng(0)
    a, x = plane.gamma_draws(rng, size, *SHAPES)
    p, p_zero = rng.random(size), rng.uniform(0, most_p_zero, size)
    return {
        "P": (a, x),
        "Pinv": (a, p),
        "normal_score": (a, np.where(p < p_zero, 0, x), p_zero),
        "normal_score_inv": (a, rng.standard_normal(size), p_zero),
    }


def scores(settings: Settings) -> str:
    rows = []
    for dtype in DTYPES:
        for label, most in MOST_P_ZERO.items():
            calls = {
                name: with_output(
                    getattr(incgam, name).ufunc, [each.astype(dtype) for each in given]
                )
                for name, given in _arguments(settings.size, most).items()
            }
            times = nanoseconds_each(calls, settings.size, settings.repeats)
            for name, partner in PARTNERS.items():
                own, other = times[name], times[partner]
                cells = [figure(own), figure(other), f"{own / other:.2f}×"]
                rows.append([f"`{name}`", dtype, label, *cells])
    return table(["Function", "Type", "p_zero", "ns", "P or Pinv, ns", "Cost"], rows)
