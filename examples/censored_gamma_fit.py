"""Fit a gamma distribution to lifetimes, some of which outlast the study.

A unit still working at time t adds ln Q(shape, rate t) to the log-likelihood, so the
gradient needs the derivative of Q in its first argument: -dP_da.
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
    value = np.sum(shape * np.log(x) - x - np.log(failed) - special.gammaln(shape))
    by_shape = np.sum(np.log(x) - special.digamma(shape))
    by_log_rate = np.sum(shape - x)

    x = rate * survived
    survival = incgam.Q(shape, x)
    value += np.sum(incgam.logQ(shape, x))
    by_shape -= np.sum(incgam.dP_da(shape, x) / survival)
    by_log_rate -= np.sum(x * incgam.dP_dx(shape, x) / survival)

    count = failed.size + survived.size
    return -value / count, -np.array([shape * by_shape, by_log_rate]) / count


def fit(failed: Array, survived: Array) -> Array:
    """The maximum-likelihood shape and rate."""
    start = np.log([1, 1 / failed.mean()])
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
        "fit to failures alone": fit(failed, survived[:0]),
    }.items():
        print(f"{label:>22}: shape {a:.3f}, rate {b:.3f}, mean life {a / b:.2f}")


if __name__ == "__main__":
    main()
