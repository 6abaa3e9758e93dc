"""What each package is asked to do. A job imports it, and returns the call to time."""

import os
from collections.abc import Callable
from importlib import import_module
from typing import Any, NamedTuple

import numpy as np

Call = Callable[[], Any]
MONTHS = 480


class Job(NamedTuple):
    package: str
    task: str
    prepare: Callable[[np.random.Generator], Call]
    tolerance: float = 1e-9  # for the difference between the two runs


def rainfall(rng: np.random.Generator, *cells: int) -> Any:
    """Monthly totals in mm, of which one in twenty is dry."""
    wet = rng.gamma(rng.uniform(1, 6, cells), 20, (MONTHS, *cells))
    return wet * (rng.random(wet.shape) > 0.05)


def climate_indices(law: str) -> Callable[[np.random.Generator], Call]:
    def prepare(rng: np.random.Generator) -> Call:
        os.environ.setdefault("CLIMATE_INDICES_LOG_LEVEL", "ERROR")
        indices = import_module("climate_indices.indices")
        monthly = import_module("climate_indices.compute").Periodicity.monthly
        rain, years = rainfall(rng, 40, 50), (1981, 1981, 2020)
        return lambda: indices.spi(rain, 3, indices.Distribution[law], *years, monthly)

    return prepare


def xclim(rng: np.random.Generator) -> Call:
    xarray, indices = import_module("xarray"), import_module("xclim.indices")
    time = xarray.date_range("1981", periods=MONTHS, freq="MS")
    rain = xarray.DataArray(
        rainfall(rng, 500), {"time": time}, ("time", "cell"), attrs={"units": "mm/d"}
    )
    return lambda: indices.standardized_precipitation_index(
        rain, freq=None, window=3, fitkwargs={"floc": 0}
    )


def poisson_limits(rng: np.random.Generator) -> Call:
    rates = import_module("statsmodels.stats.rates")
    counts = rng.poisson(rng.uniform(1, 50, 500_000))
    return lambda: rates.confint_poisson(counts, 10.0, method="exact-c")


def sample_sizes(rng: np.random.Generator) -> Call:
    test = import_module("statsmodels.stats.power").GofChisquarePower()
    effects = rng.uniform(0.1, 0.5, 100)
    return lambda: [
        test.solve_power(effect, alpha=0.05, power=0.8, n_bins=5) for effect in effects
    ]


def lifelines(rng: np.random.Generator) -> Call:
    fitter = import_module("lifelines").GeneralizedGammaFitter
    lives, ends = rng.gamma(2.5, 4, 20_000), rng.uniform(1, 25, 20_000)
    seen = np.minimum(lives, ends)
    return lambda: fitter().fit(seen, lives < ends).params_


def scoringrules(rng: np.random.Generator) -> Call:
    rules, shapes = import_module("scoringrules"), rng.uniform(1, 6, 1_000_000)
    observed = rng.gamma(shapes)
    return lambda: rules.crps_gamma(observed, shapes, 1.0, backend="numpy")


JOBS = [
    Job(
        "climate_indices", "Gamma drought index, 2,000 cells", climate_indices("gamma")
    ),
    Job("climate_indices", "The same by Pearson III", climate_indices("pearson")),
    Job("xclim", "Gamma drought index, 500 cells", xclim),
    Job("statsmodels", "500,000 Poisson confidence intervals", poisson_limits),
    Job("statsmodels", "100 chi-squared sample sizes", sample_sizes, 1e-6),
    # Its optimizer differentiates by differences, and stops early.
    Job("lifelines", "Generalized gamma fit, 20,000 lives", lifelines, 1e-4),
    Job("scoringrules", "A million gamma forecast scores", scoringrules),
]
