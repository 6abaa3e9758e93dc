"""scipy.stats before and after `patch_scipy()`, and our own ufuncs beside it."""

from functools import partial
from typing import Any

import numpy as np
from scipy import stats

import incgam
from bench.pages import table
from bench.speed.timing import Call, Settings, figure, nanoseconds_each

# A distribution, its shapes, and for each method the function that does its work.
CASES = [
    ("gamma", (2.5,), {"cdf": "P", "ppf": "Pinv", "logsf": "logQ", "pdf": "dP_dx"}),
    ("chi2", (5,), {"sf": "Q", "isf": "Qinv", "logpdf": "log_density"}),
    ("nakagami", (2.5,), {"cdf": "P", "logpdf": "log_density"}),
    ("gengamma", (2.5, 1.5), {"cdf": "P"}),
    ("pearson3", (1.6**0.5,), {"cdf": "P", "isf": "Qinv"}),
    ("poisson", (20,), {"cdf": "pdtr", "ppf": "poisson_ppf", "logpmf": "logD"}),
    ("ncx2", (4, 20), {"sf": "ncx2_sf", "ppf": "ncx2_ppf", "logpdf": "ncx2_logpdf"}),
    ("rice", (3,), {"cdf": "ncx2_cdf"}),
    ("skellam", (8, 5), {"cdf": "ncx2_sf"}),
]
GAMMA_SHAPE = 2.5  # behind each of the first five
POISSON_MEANS = (0.2, 20, 1e4)
# SciPy takes microseconds for each of some quantiles.
LARGEST_SIZE = 200_000
SCALAR_CALLS = 20  # to one reading of the clock


def bare_arguments(name: str, shapes: Any, values: Any, is_quantile: bool) -> Any:
    """What our function takes for the same work; `values` have no loc or scale."""
    if name == "rice":
        return values**2, 2, shapes[0] ** 2
    if name == "skellam":
        return 2 * shapes[0], 2 * abs(values) + 2, 2 * shapes[1]
    if name in ("poisson", "ncx2"):
        return values, *shapes
    if not is_quantile:
        values = incgam.Pinv(GAMMA_SHAPE, getattr(stats, name).cdf(values, *shapes))
    return GAMMA_SHAPE, values


def scipy_stats(settings: Settings) -> str:
    size, rng = min(settings.size, LARGEST_SIZE), np.random.default_rng(0)
    p = rng.random(size)

    def times(values: int, *calls: Call) -> list[float]:
        each = nanoseconds_each(dict(enumerate(calls)), values, settings.repeats)
        return list(each.values())

    def one_by_one(method: Any, values: Any) -> Call:
        scalars = np.resize(values, SCALAR_CALLS).tolist()
        return lambda: [method(each) for each in scalars]

    def row(law: Any, method: str, values: Any, bare: Call) -> list[str]:
        array, scalars = (
            partial(getattr(law, method), values),
            one_by_one(getattr(law, method), values),
        )
        (before,), (scalar_before,) = times(size, array), times(SCALAR_CALLS, scalars)
        # The patch is applied outside the timing, so the two cannot take turns.
        with incgam.patch_scipy():
            after, ours = times(size, array, bare)
            (scalar_after,) = times(SCALAR_CALLS, scalars)
        return [
            *(figure(before), figure(after), f"{figure(before / after)}×"),
            *(figure(ours), f"{figure(after / ours)}×, {after - ours:+.1f} ns"),
            *(figure(scalar_after / 1000), f"{figure(scalar_before / scalar_after)}×"),
        ]

    patched = []
    for name, shapes, methods in CASES:
        standard = getattr(stats, name)(*shapes)
        x = standard.rvs(size, random_state=rng).astype(float)
        place = {"loc": 1} if hasattr(standard, "pmf") else {"loc": 1, "scale": 2}
        law = standard.dist(*shapes, **place)
        for method, ours in methods.items():
            is_quantile = method in ("ppf", "isf")
            arguments = bare_arguments(
                name, shapes, p if is_quantile else x, is_quantile
            )
            bare = partial(getattr(incgam, ours), *arguments)
            label = f"`{name}({', '.join(f'{each:.3g}' for each in shapes)}).{method}`"
            values = p if is_quantile else x * place.get("scale", 1) + 1
            patched.append([label, *row(law, method, values, bare)])
    frozen = "Each distribution is frozen, with `loc=1` and, if continuous, `scale=2`."
    if settings.brief:
        gains = [(label, gain) for label, _, _, gain, *_ in patched]
        return f"{frozen}\n\n{table(['Method', 'Speed-up when patched'], gains)}"
    direct = []
    for mean in POISSON_MEANS:
        calls = (
            partial(each, p, mean) for each in (stats.poisson.ppf, incgam.poisson_ppf)
        )
        before, after = times(size, *calls)
        direct.append(
            [f"{mean:g}", figure(before), figure(after), f"{figure(before / after)}×"]
        )
    header = [f"On {size:,} values", "SciPy, ns", "Patched, ns", "Speed-up"]
    header += ["Our ufunc, ns", "Patched over ufunc", "Scalar, µs", "Its speed-up"]
    return "\n\n".join(
        [
            frozen,
            table(header, patched),
            table(
                ["Mean", "`stats.poisson.ppf`, ns", "`poisson_ppf`, ns", "Speed-up"],
                direct,
            ),
        ]
    )
