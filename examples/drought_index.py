"""The Standardized Precipitation Index of a grid, before and after one added line.

The index (McKee, Doesken and Kleist, 1993) fits a gamma law to each cell's rainfall
and maps it to a normal score; -2 or less is an extreme drought. The analysis knows
only SciPy. Pass --quick for a small grid.
"""

import sys
import time

import numpy as np
from numpy.typing import NDArray
from scipy import stats

import incgam

Array = NDArray[np.float64]
MONTHS = 480


def simulate_rainfall(cells: int) -> Array:
    """Monthly totals in mm, with a row for each cell, from arid to wet."""
    rng = np.random.default_rng(0)
    shape, scale = rng.uniform(0.8, 8, (cells, 1)), rng.uniform(5, 30, (cells, 1))
    return rng.gamma(shape, scale, (cells, MONTHS))


def fit(rainfall: Array) -> tuple[Array, Array]:
    """Each cell's shape and scale, as columns."""
    shape, _, scale = np.transpose([stats.gamma.fit(row, floc=0) for row in rainfall])
    return shape[:, None], scale[:, None]


def drought_index(rainfall: Array, shape: Array, scale: Array) -> tuple[Array, Array]:
    """The index of each month, and the rain that would have lifted it to -1."""
    law = stats.gamma(shape, scale=scale)
    index = stats.norm.ppf(law.cdf(rainfall))
    shortfall = law.ppf(stats.norm.cdf(np.maximum(index, -1))) - rainfall
    return index, shortfall


def analyse(label: str, rainfall: Array, shape: Array, scale: Array) -> Array:
    start = time.perf_counter()
    index, shortfall = drought_index(rainfall, shape, scale)
    seconds = time.perf_counter() - start
    extreme = index <= -2
    print(
        f"{label:<7} {seconds:6.3f} s: {extreme.mean():.2%} of months in extreme "
        f"drought, short of {shortfall[extreme].mean():.1f} mm on average"
    )
    return index


def main() -> None:
    rainfall = simulate_rainfall(50 if "--quick" in sys.argv else 4000)
    shape, scale = fit(rainfall)
    before = analyse("SciPy", rainfall, shape, scale)

    incgam.patch_scipy()  # The one added line.

    after = analyse("patched", rainfall, shape, scale)
    print(f"The indices differ by at most {np.max(abs(after - before)):.0e}.")


if __name__ == "__main__":
    main()
