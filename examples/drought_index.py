"""The Standardized Precipitation Index of a grid, with incgam and with SciPy.

The index (McKee, Doesken and Kleist, 1993) fits a gamma law to the rain of each cell
and calendar month, and maps each month's rain to a normal score; -2 or less is an
extreme drought. Each way is timed whole, from the fit to the index, first in memory
and then on a local Dask cluster. In memory incgam uses every core, which SciPy cannot.
SciPy takes about a minute; --quick uses a small grid.
"""

import sys
import time
from collections.abc import Callable

import dask.array as da
import numpy as np
import xarray as xr
from distributed import Client, wait
from numpy.typing import NDArray
from scipy import stats

import incgam

YEARS = 40
Method = Callable[[xr.DataArray], xr.DataArray]


def simulate_rainfall(side: int) -> xr.DataArray:
    """Monthly totals in mm, lazily, with dry months, gaps in the record, and a sea."""
    rng = da.random.default_rng(0)
    size, chunks = (12 * YEARS, side, side), (-1, -(-side // 8), -1)
    shape = rng.uniform(0.8, 8, size[1:], chunks=chunks[1:])
    rain = rng.gamma(shape, 15, size, chunks=chunks)
    chance = rng.random(size, chunks=chunks)
    rain = da.where(chance < 0.1 / shape**2, 0, rain)
    rain = da.where(chance > 0.98, np.nan, rain)
    coords = {
        "time": xr.date_range("1981-01", periods=size[0], freq="MS"),
        "lat": np.linspace(35, 45, side),
        "lon": np.linspace(-10, 5, side),
    }
    grid = xr.DataArray(rain, coords, dims=("time", "lat", "lon"))
    return grid.where(grid.lon > -9)


def with_incgam(rain: xr.DataArray) -> xr.DataArray:
    workers = 1 if rain.chunks else -1  # Every core, unless Dask has them already.
    shape, scale, p_zero = incgam.gamma_fit(rain, dim="year", workers=workers)
    return incgam.normal_score(shape, rain / scale, p_zero, workers=workers)


def fit_with_scipy(rain: NDArray[np.float64]) -> tuple[float, float, float]:
    wet = rain[rain > 0]
    if wet.size < 2:
        return np.nan, np.nan, np.nan
    shape, _, scale = stats.gamma.fit(wet, floc=0)
    return shape, scale, 1 - wet.size / np.count_nonzero(rain >= 0)


def with_scipy(rain: xr.DataArray) -> xr.DataArray:
    shape, scale, p_zero = xr.apply_ufunc(
        fit_with_scipy,
        rain,
        input_core_dims=[["year"]],
        output_core_dims=[[], [], []],
        output_dtypes=[float] * 3,
        vectorize=True,
        dask="parallelized",
    )
    below = xr.apply_ufunc(stats.gamma.cdf, rain / scale, shape, dask="parallelized")
    below = p_zero + (1 - p_zero) * below
    return xr.apply_ufunc(stats.norm.ppf, below, dask="parallelized")


def drought_index(rain: xr.DataArray, method: Method) -> xr.DataArray:
    """The index of each month, among the same calendar month of the other years."""
    by_year = rain.coarsen(time=12).construct(time=("year", "month"))
    index = method(by_year).transpose(*by_year.dims)
    return rain.copy(data=index.data.reshape(rain.shape))


def timed(rain: xr.DataArray, method: Method) -> tuple[xr.DataArray, float]:
    start = time.perf_counter()
    index = drought_index(rain, method)
    if index.chunks:
        index = index.persist()
        wait(index)
    return index, time.perf_counter() - start


def compare(title: str, rain: xr.DataArray) -> None:
    for method in with_incgam, with_scipy:  # Lets every process finish its imports.
        timed(rain.isel(lon=[-1]), method)
    ours, our_time = timed(rain, with_incgam)
    theirs, scipy_time = timed(rain, with_scipy)
    extreme = (ours <= -2).sum() / ours.count()
    print(f"{title}: {float(extreme):.2%} of months in extreme drought")
    print(f"  incgam {our_time:7.3f} s")
    print(f"  SciPy  {scipy_time:7.3f} s, {scipy_time / our_time:.0f} times as long")
    print(f"  The indices differ by at most {float(abs(ours - theirs).max()):.0e}.")


def main() -> None:
    is_quick = "--quick" in sys.argv
    rain = simulate_rainfall(4 if is_quick else 200)
    compare("In memory", rain.compute())
    # A process for each core, since SciPy's fit holds the interpreter's lock.
    workers = 1 if is_quick else None
    with Client(n_workers=workers, threads_per_worker=1, dashboard_address=None):
        compare("On a Dask cluster", rain.persist())


if __name__ == "__main__":
    main()
