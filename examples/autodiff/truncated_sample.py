"""Draw from a truncated gamma distribution so that gradients pass through, in JAX.

Each draw is a smooth function of the parameters and of one uniform number, so the
gradient of a sample mean estimates the gradient of the expectation.
"""

import jax
import jax.numpy as jnp
from jax import Array

from incgam.jax import interval_inv, log_interval


def sample(parameters: Array, uniform: Array) -> Array:
    """Draws for (shape, low, high), at a rate of 1. The ends may be 0 and infinity."""
    shape, low, high = parameters
    return interval_inv(shape, low, high, uniform)


def sample_mean(parameters: Array, uniform: Array) -> Array:
    return sample(parameters, uniform).mean()


def exact_mean(parameters: Array) -> Array:
    shape, low, high = parameters
    log_ratio = log_interval(shape + 1, low, high) - log_interval(shape, low, high)
    return shape * jnp.exp(log_ratio)


def main() -> None:
    uniform = jax.random.uniform(jax.random.key(0), (100_000,))
    estimate = jax.jit(jax.value_and_grad(sample_mean))
    # The last interval's probability is far below the range of float32.
    for ends in (1.0, 4.0), (2.0, jnp.inf), (150.0, 152.0):
        parameters = jnp.array([2.5, *ends])
        print(f"The mean on {ends}, and its gradient in (shape, low, high)")
        for label, (mean, gradient) in {
            "sampled": estimate(parameters, uniform),
            "exact": jax.value_and_grad(exact_mean)(parameters),
        }.items():
            print(f"{label:>9}: {mean:.3f};", *(f"{each:.3f}" for each in gradient))


if __name__ == "__main__":
    main()
