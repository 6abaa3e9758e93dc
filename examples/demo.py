"""A million chi-squared p-values and quantiles, timed beside SciPy."""

import time
from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray
from scipy import special

import incgam

Array = NDArray[np.float64]


def timed(function: Callable[..., Array], *arguments: Array) -> tuple[Array, float]:
    """The result, and the best of three times in milliseconds."""
    times = []
    for _ in range(3):
        start = time.perf_counter()
        result = function(*arguments)
        times.append(time.perf_counter() - start)
    return result, 1e3 * min(times)


def compare(
    title: str, ours: Callable[..., Array], scipys: np.ufunc, *arguments: Array
) -> Array:
    result, our_time = timed(ours, *arguments)
    expected, scipy_time = timed(scipys, *arguments)
    print(f"\n{title}")
    print(f"  incgam {our_time:7.1f} ms")
    print(f"  SciPy  {scipy_time:7.1f} ms, {scipy_time / our_time:.1f} times as long")
    print(f"  largest relative difference {np.max(abs(result / expected - 1)):.1e}")
    return result


def main() -> None:
    incgam.show_config()
    rng = np.random.default_rng(0)
    degrees_of_freedom = rng.integers(1, 200, 1_000_000)
    statistic = rng.chisquare(degrees_of_freedom)

    a, x = degrees_of_freedom / 2, statistic / 2
    q = compare("1,000,000 p-values, Q(a, x)", incgam.Q, special.gammaincc, a, x)
    compare("1,000,000 quantiles, Qinv(a, q)", incgam.Qinv, special.gammainccinv, a, q)


if __name__ == "__main__":
    main()
