"""The table of the truncated gamma law. `interval` is among the central functions."""

from incgam_ufunc._catalog.definition import Argument, Constraint, Description
from incgam_ufunc._catalog.factory import function

_LAW = [
    Argument("a", "Shape"),
    Argument("x0", "Start of the interval"),
    Argument("x1", "Its end"),
]
_IN_ORDER = Constraint("x0 must not exceed x1", lambda a, x0, x1, *_: x0 > x1)

function(
    "log_interval",
    _LAW,
    Description(
        """Logarithm of the probability that a gamma variable lies between x0 and x1.

        It stays finite where `interval` underflows, and keeps its digits where the
        ends are close or the probability is near 1. Equal ends give -inf, and
        reversed ones NaN.
        """,
        results={"log_probability": "ln(P(a, x1) - P(a, x0))"},
        see_also="interval, interval_inv, logP, logQ",
        example="""
        >>> {f}(2.5, [30, 800], [40, 801])
        array([ -25.13338495, -790.71565679])
        """,
    ),
    constraint=_IN_ORDER,
)

function(
    "interval_inv",
    [*_LAW, Argument("p", "Share of the interval's probability below x", high=1)],
    Description(
        """Quantile of the gamma distribution truncated to the interval from x0 to x1.

        It never lies outside the ends, and is x0 at p = 0 and x1 at p = 1. Uniform
        random values of p give draws from the truncated distribution, however far in
        a tail the ends are. Reversed ends give NaN.
        """,
        results={"x": "The x with interval(a, x0, x) = p * interval(a, x0, x1)"},
        see_also="interval, log_interval, Pinv",
        example="""
        >>> {f}(2.5, [1, 800], [3, 801], 0.5)
        array([  1.90296464, 800.38009344])
        """,
    ),
    constraint=_IN_ORDER,
)
