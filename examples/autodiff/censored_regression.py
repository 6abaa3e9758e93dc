"""A gamma regression of lifetimes, some of which outlast the study, in PyTorch.

The rate is exp(covariates @ slopes). Newton's method finds the maximum likelihood, and
the same Hessian gives the standard errors.
"""

from functools import partial

import numpy as np
import torch
from torch import Tensor

from incgam.torch import log_density, logQ


def loss(
    parameters: Tensor, covariates: Tensor, time: Tensor, failed: Tensor
) -> Tensor:
    """Minus the log-likelihood of (ln shape, *slopes)."""
    shape = parameters[0].exp()
    log_rate = covariates @ parameters[1:]
    x = time * log_rate.exp()
    return -torch.where(failed, log_density(shape, x) + log_rate, logQ(shape, x)).sum()


def fit(covariates: Tensor, time: Tensor, failed: Tensor) -> tuple[Tensor, Tensor]:
    """The estimates and their standard errors. The first covariate is a constant 1."""
    objective = partial(loss, covariates=covariates, time=time, failed=failed)
    parameters = time.new_zeros(1 + covariates.shape[1])
    parameters[1] = -time.mean().log()
    for _ in range(50):
        covariance = torch.func.hessian(objective)(parameters).inverse()
        step = covariance @ torch.func.grad(objective)(parameters)
        parameters = parameters - step / max(1, step.norm())
        if step.norm() < 1e-9:
            return parameters, covariance.diagonal().sqrt()
    raise RuntimeError("Newton's method did not converge")


def simulate(parameters: list[float], units: int) -> tuple[Tensor, ...]:
    """Covariates, the time at which each unit was last seen, and whether it failed."""
    rng = np.random.default_rng(0)
    covariates = np.c_[np.ones(units), rng.normal(size=(units, len(parameters) - 2))]
    lifetime = rng.gamma(np.exp(parameters[0]), np.exp(-covariates @ parameters[1:]))
    watched = rng.uniform(2, 12, units)
    columns = covariates, np.minimum(lifetime, watched), lifetime <= watched
    return tuple(map(torch.from_numpy, columns))


def main() -> None:
    truth = {"ln shape": 1.25, "intercept": -0.7, "load": 0.4, "coating": -0.2}
    estimates, errors = fit(*simulate(list(truth.values()), 5_000))
    for name, estimate, error in zip(truth, estimates, errors, strict=True):
        print(f"{name:>10}: {estimate:6.3f} +- {error:.3f}, truth {truth[name]:5.2f}")


if __name__ == "__main__":
    main()
