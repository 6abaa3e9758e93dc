"""Fit a gamma distribution to lifetimes, some of which outlast the study.

A unit still working at time t adds ln Q(shape, rate t) to the log-likelihood, so the
gradient needs the derivative of ln Q in its first argument: dlogQ_da.
"""

import numpy as np
from numpy.typing import NDArray
from scipy import optimize, special

import incgam

Array = NDArray[np.float64]


def loss(log_parameters: Array, failed: Array, survived: Array) -> tuple[float, Array]:
    """Minus the mean log-likelihood, and its gradient in (ln shape, ln rate)."""
    shape, rate = np.exp(log_parameters)

    x = rate * failed
    value = np.sum(incgam.log_density(shape, x) + np.log(rate))
    by_shape = np.sum(np.log(x) - special.digamma(shape))
    by_log_rate = np.sum(shape - x)

    x = rate * survived
    log_survival = incgam.logQ(shape, x)
    value += np.sum(log_survival)
    by_shape += np.sum(incgam.dlogQ_da(shape, x))
    by_log_rate -= np.sum(x * np.exp(incgam.log_density(shape, x) - log_survival))

    count = failed.size + survived.size
    return -value / count, -np.array([shape * by_shape, by_log_rate]) / count


def fit_uncensored(failed: Array) -> Array:
    """The shape and rate that ignore the survivors, and so the longest lives."""
    shape, scale, _ = incgam.gamma_fit(failed)
    return np.array([shape, 1 / scale])


def fit(failed: Array, survived: Array) -> Array:
    """The maximum-likelihood shape and rate."""
    start = np.log(fit_uncensored(failed))
    result = optimize.minimize(loss, start, (failed, survived), jac=True, tol=1e-7)
    if not result.success:
        raise RuntimeError(result.message)
    return np.exp(result.x)


def simulate(shape: float, rate: float, units: int) -> tuple[Array, Array]:
    """The times of failure, and the times at which the other units were last seen."""
    rng = np.random.default_rng(0)
    lifetime = rng.gamma(shape, 1 / rate, units)
    watched = rng.uniform(2, 12, units)
    return lifetime[lifetime <= watched], watched[lifetime > watched]


def main() -> None:
    shape, rate = 3.5, 0.5
    failed, survived = simulate(shape, rate, 20_000)
    print(f"{failed.size} units failed, {survived.size} outlasted the study")
    for label, (a, b) in {
        "truth": np.array([shape, rate]),
        "fit with censoring": fit(failed, survived),
        "fit to failures alone": fit_uncensored(failed),
    }.items():
        print(f"{label:>22}: shape {a:.3f}, rate {b:.3f}, mean life {a / b:.2f}")


if __name__ == "__main__":
    main()
