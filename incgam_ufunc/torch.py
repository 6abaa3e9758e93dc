# Written by `python -m tools.interfaces` from the rules; do not edit.
"""incgam's functions for PyTorch, with their derivatives.

They work with `backward`, `torch.func` and `torch.compile`, on the CPU.
"""

from incgam_ufunc._bridges.autodiff.torch_operator import Tensor
from incgam_ufunc._bridges.autodiff.torch_operator import call as _call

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


def P(a: Tensor | float, x: Tensor | float) -> Tensor:
    """Regularized lower incomplete gamma function.

    See `incgam.P`.
    """
    return _call("P", a, x)


def Q(a: Tensor | float, x: Tensor | float) -> Tensor:
    """Regularized upper incomplete gamma function.

    See `incgam.Q`.
    """
    return _call("Q", a, x)


def logP(a: Tensor | float, x: Tensor | float) -> Tensor:
    """Natural logarithm of P.

    See `incgam.logP`.
    """
    return _call("logP", a, x)


def logQ(a: Tensor | float, x: Tensor | float) -> Tensor:
    """Natural logarithm of Q.

    See `incgam.logQ`.
    """
    return _call("logQ", a, x)


def Pinv(a: Tensor | float, p: Tensor | float) -> Tensor:
    """Inverse of P in x: a quantile of the gamma distribution.

    See `incgam.Pinv`.
    """
    return _call("Pinv", a, p)


def Qinv(a: Tensor | float, q: Tensor | float) -> Tensor:
    """Inverse of Q in x: an upper quantile of the gamma distribution.

    See `incgam.Qinv`.
    """
    return _call("Qinv", a, q)


def logPinv(a: Tensor | float, logp: Tensor | float) -> Tensor:
    """Inverse of logP in x.

    See `incgam.logPinv`.
    """
    return _call("logPinv", a, logp)


def logQinv(a: Tensor | float, logq: Tensor | float) -> Tensor:
    """Inverse of logQ in x.

    See `incgam.logQinv`.
    """
    return _call("logQinv", a, logq)


def interval(a: Tensor | float, x0: Tensor | float, x1: Tensor | float) -> Tensor:
    """Probability that a gamma variable lies between x0 and x1.

    See `incgam.interval`.
    """
    return _call("interval", a, x0, x1)


def logD(a: Tensor | float, x: Tensor | float) -> Tensor:
    """Natural logarithm of D, finite where D underflows.

    See `incgam.logD`.
    """
    return _call("logD", a, x)


def log_density(a: Tensor | float, x: Tensor | float) -> Tensor:
    """Natural logarithm of the gamma density, x^(a-1) e^-x / Gamma(a).

    See `incgam.log_density`.
    """
    return _call("log_density", a, x)


def normal_score(
    a: Tensor | float,
    x: Tensor | float,
    p_zero: Tensor | float = 0.0,
) -> Tensor:
    """The standard normal value that has the same probability below it as x.

    See `incgam.normal_score`.
    """
    return _call("normal_score", a, x, p_zero)


def normal_score_inv(
    a: Tensor | float,
    z: Tensor | float,
    p_zero: Tensor | float = 0.0,
) -> Tensor:
    """The inverse of `normal_score` in x.

    See `incgam.normal_score_inv`.
    """
    return _call("normal_score_inv", a, z, p_zero)


def log_interval(a: Tensor | float, x0: Tensor | float, x1: Tensor | float) -> Tensor:
    """Logarithm of the probability that a gamma variable lies between x0 and x1.

    See `incgam.log_interval`.
    """
    return _call("log_interval", a, x0, x1)


def interval_inv(
    a: Tensor | float,
    x0: Tensor | float,
    x1: Tensor | float,
    p: Tensor | float,
) -> Tensor:
    """Quantile of the gamma distribution truncated to the interval from x0 to x1.

    See `incgam.interval_inv`.
    """
    return _call("interval_inv", a, x0, x1, p)


def expint(p: Tensor | float, x: Tensor | float) -> Tensor:
    """Generalized exponential integral E_p(x), for every real order.

    See `incgam.expint`.
    """
    return _call("expint", p, x)


def expint_scaled(p: Tensor | float, x: Tensor | float) -> Tensor:
    """Exponential integral times exp(x), which does not underflow for a large x.

    See `incgam.expint_scaled`.
    """
    return _call("expint_scaled", p, x)


def expn(n: Tensor | float, x: Tensor | float) -> Tensor:
    """Exponential integral E_n(x) of a whole order.

    See `incgam.expn`.
    """
    return _call("expn", n, x)


def exp1(x: Tensor | float) -> Tensor:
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
