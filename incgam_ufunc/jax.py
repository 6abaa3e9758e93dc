# Written by `python -m tools.interfaces` from the rules; do not edit.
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
    "exp1",
    "expint",
    "expint_scaled",
    "expn",
    "gammainc",
    "gammaincc",
    "gammainccinv",
    "gammaincinv",
    "interval",
    "interval_inv",
    "logD",
    "logP",
    "logPinv",
    "logQ",
    "logQinv",
    "log_density",
    "log_gammainc",
    "log_gammaincc",
    "log_interval",
    "normal_score",
    "normal_score_inv",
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


def log_density(a: ArrayLike, x: ArrayLike) -> Array:
    """Natural logarithm of the gamma density, x^(a-1) e^-x / Gamma(a).

    See `incgam.log_density`.
    """
    return _call("log_density", a, x)


def normal_score(a: ArrayLike, x: ArrayLike, p_zero: ArrayLike = 0.0) -> Array:
    """The standard normal value that has the same probability below it as x.

    See `incgam.normal_score`.
    """
    return _call("normal_score", a, x, p_zero)


def normal_score_inv(a: ArrayLike, z: ArrayLike, p_zero: ArrayLike = 0.0) -> Array:
    """The inverse of `normal_score` in x.

    See `incgam.normal_score_inv`.
    """
    return _call("normal_score_inv", a, z, p_zero)


def log_interval(a: ArrayLike, x0: ArrayLike, x1: ArrayLike) -> Array:
    """Logarithm of the probability that a gamma variable lies between x0 and x1.

    See `incgam.log_interval`.
    """
    return _call("log_interval", a, x0, x1)


def interval_inv(a: ArrayLike, x0: ArrayLike, x1: ArrayLike, p: ArrayLike) -> Array:
    """Quantile of the gamma distribution truncated to the interval from x0 to x1.

    See `incgam.interval_inv`.
    """
    return _call("interval_inv", a, x0, x1, p)


def expint(p: ArrayLike, x: ArrayLike) -> Array:
    """Generalized exponential integral E_p(x), for every real order.

    See `incgam.expint`.
    """
    return _call("expint", p, x)


def expint_scaled(p: ArrayLike, x: ArrayLike) -> Array:
    """Exponential integral times exp(x), which does not underflow for a large x.

    See `incgam.expint_scaled`.
    """
    return _call("expint_scaled", p, x)


def expn(n: ArrayLike, x: ArrayLike) -> Array:
    """Exponential integral E_n(x) of a whole order.

    See `incgam.expn`.
    """
    return _call("expn", n, x)


def exp1(x: ArrayLike) -> Array:
    """Exponential integral E_1(x), for a real x.

    See `incgam.exp1`.
    """
    return _call("exp1", x)


gammainc = P
gammaincc = Q
log_gammainc = logP
log_gammaincc = logQ
gammaincinv = Pinv
gammainccinv = Qinv
