"""The table of the normal scores."""

from math import inf

from incgam_ufunc._catalog.definition import Argument, Description
from incgam_ufunc._catalog.factory import function

_A = Argument("a", "Shape")
_P_ZERO = Argument("p_zero", "Probability of an exact zero", high=1, default=0.0)

function(
    "normal_score",
    [_A, Argument("x", "Value, in units of the scale"), _P_ZERO],
    Description(
        """The standard normal value that has the same probability below it as x.

        The law of x is 0 with probability p_zero, and otherwise gamma with shape a.
        The score is not clipped, and stays finite where P rounds to 0 or 1. At x = 0
        it is the normal quantile of p_zero.
        """,
        results={"z": "The z with Phi(z) = p_zero + (1 - p_zero) P(a, x)"},
        see_also="normal_score_inv, P",
        example="""
        >>> {f}(2.5, [1, 50, 1000])
        array([-1.03277346,  9.08291726, 44.38939298])
        >>> {f}(2.5, [0, 1], 0.2)
        array([-0.84162123, -0.46578704])
        """,
    ),
)

function(
    "normal_score_inv",
    [_A, Argument("z", "Normal score", low=-inf), _P_ZERO],
    Description(
        """The inverse of `normal_score` in x.

        It is 0 where Phi(z) <= p_zero, with Phi the standard normal distribution
        function.
        """,
        results={"x": "The x with normal_score(a, x, p_zero) = z"},
        see_also="normal_score, Pinv, Qinv",
        example="""
        >>> {f}(2.5, [-1, 0, 8.3])
        array([ 1.02799513,  2.1757301 , 42.88198361])
        >>> {f}(2.5, [-1, 0], 0.2)
        array([0.        , 1.74467407])
        """,
    ),
)
