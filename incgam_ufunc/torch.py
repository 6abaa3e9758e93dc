# Written by `python -m tools.interfaces.frameworks` from the rules; do not edit.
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


gammainc = P
gammaincc = Q
log_gammainc = logP
log_gammaincc = logQ
gammaincinv = Pinv
gammainccinv = Qinv
