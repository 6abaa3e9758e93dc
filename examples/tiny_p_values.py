"""Chi-squared p-values far below 1e-308, where Q itself underflows to 0."""

import numpy as np
from numpy.typing import ArrayLike, NDArray

import incgam


def log10_p_value(statistic: ArrayLike, degrees: float) -> NDArray[np.float64]:
    return incgam.logQ(degrees / 2, np.divide(statistic, 2)) / np.log(10)


def critical_value(log10_p: ArrayLike, degrees: float) -> NDArray[np.float64]:
    return 2 * incgam.logQinv(degrees / 2, np.multiply(log10_p, np.log(10)))


def scientific(log10: float) -> str:
    exponent, fraction = divmod(log10, 1)
    return f"{10**fraction:.5f}e{exponent:.0f}"


def main() -> None:
    degrees = 3
    statistics = np.array([30.0, 1400.0, 1600.0, 25_000.0, 4e6])
    print(f"{'chi-squared':>12} {'from Q':>13} {'from logQ':>17} {'and back':>12}")
    for statistic in statistics:
        plain = incgam.Q(degrees / 2, statistic / 2)
        log10 = float(log10_p_value(statistic, degrees))
        back = critical_value(log10, degrees)
        print(f"{statistic:12.1f} {plain:13.5e} {scientific(log10):>17} {back:12.1f}")


if __name__ == "__main__":
    main()
