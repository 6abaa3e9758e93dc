# Written by `python -m tools.interfaces.frameworks` from the rules; do not edit.
"""incgam's functions for JAX, with their derivatives.

They work with `jit`, `vmap`, `grad`, `jvp`, `hessian` and `scan`, on the CPU.
"""

from incgam_ufunc._bridges.autodiff.jax_primitive import Array, ArrayLike
from incgam_ufunc._bridges.autodiff.jax_primitive import call as _call

__all__ = [
    "P",
    "Pinv",
    "Q",
    "Qinv",
    "gammainc",
    "gammaincc",
    "gammainccinv",
    "gammaincinv",
    "interval",
    "logD",
    "logP",
    "logPinv",
    "logQ",
    "logQinv",
    "log_gammainc",
    "log_gammaincc",
]


def P(a: ArrayLike, x: ArrayLike) -> Array:
    """Regularized lower incomplete gamma function.

    See `incgam.P`.
    """
    return _call("P", a, x)


def Q(a: ArrayLike, x: ArrayLike) -> Array:
    """Regularized upper incomplete gamma function.

    See `incgam.Q`.
    """
    return _call("Q", a, x)


def logP(a: ArrayLike, x: ArrayLike) -> Array:
    """Natural logarithm of P.

    See `incgam.logP`.
    """
    return _call("logP", a, x)


def logQ(a: ArrayLike, x: ArrayLike) -> Array:
    """Natural logarithm of Q.

    See `incgam.logQ`.
    """
    return _call("logQ", a, x)


def Pinv(a: ArrayLike, p: ArrayLike) -> Array:
    """Inverse of P in x: a quantile of the gamma distribution.

    See `incgam.Pinv`.
    """
    return _call("Pinv", a, p)


def Qinv(a: ArrayLike, q: ArrayLike) -> Array:
    """Inverse of Q in x: an upper quantile of the gamma distribution.

    See `incgam.Qinv`.
    """
    return _call("Qinv", a, q)


def logPinv(a: ArrayLike, logp: ArrayLike) -> Array:
    """Inverse of logP in x.

    See `incgam.logPinv`.
    """
    return _call("logPinv", a, logp)


def logQinv(a: ArrayLike, logq: ArrayLike) -> Array:
    """Inverse of logQ in x.

    See `incgam.logQinv`.
    """
    return _call("logQinv", a, logq)


def interval(a: ArrayLike, x0: ArrayLike, x1: ArrayLike) -> Array:
    """Probability that a gamma variable lies between x0 and x1.

    See `incgam.interval`.
    """
    return _call("interval", a, x0, x1)


def logD(a: ArrayLike, x: ArrayLike) -> Array:
    """Natural logarithm of D, finite where D underflows.

    See `incgam.logD`.
    """
    return _call("logD", a, x)


gammainc = P
gammaincc = Q
log_gammainc = logP
log_gammaincc = logQ
gammaincinv = Pinv
gammainccinv = Qinv
