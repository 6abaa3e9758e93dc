"""incgam's functions for JAX: the short name of `incgam_ufunc.jax`."""

from incgam_ufunc.jax import *  # noqa: F403
from incgam_ufunc.jax import __all__ as __all__
