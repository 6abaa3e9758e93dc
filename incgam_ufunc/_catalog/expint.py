"""The table of the exponential integrals."""

from math import inf

from incgam_ufunc._catalog.definition import Argument, Description
from incgam_ufunc._catalog.factory import distribution, function

_ORDER = Argument("p", "Order", low=-inf)
_X = Argument("x", "Rate of decay")

function(
    "expint",
    [_ORDER, _X],
    Description(
        """Generalized exponential integral E_p(x), for every real order.

        It equals ``x**(p-1) * upper(1-p, x)``, but is in range even where those
        factors are not. At x = 0 it is 1/(p-1) if p > 1, and infinite otherwise.
        """,
        results={"integral": "The integral of ``exp(-x*t) / t**p`` from t = 1 up"},
        see_also="expint_scaled, expn, exp1, upper",
        example="""
        >>> {f}([1.5, 0, -2.5], 1)
        array([0.17814771, 0.36787944, 3.18988642])
        """,
    ),
)

function(
    "expint_scaled",
    [_ORDER, _X],
    Description(
        """Exponential integral times exp(x), which does not underflow for a large x.

        There it is near 1/(x + p).
        """,
        results={"scaled": "exp(x) * expint(p, x)"},
        see_also="expint, Qscaled",
        example="""
        >>> {f}(1, [1, 800])
        array([0.59634736, 0.00124844])
        """,
    ),
)

distribution(
    "expn",
    [Argument("n", "Order (its fraction is dropped)"), _X],
    Description(
        "Exponential integral E_n(x) of a whole order.",
        results={"integral": "The integral of ``exp(-x*t) / t**n`` from t = 1 up"},
        see_also="exp1, expint",
        example="""
        >>> {f}([0, 1, 2], 1.0)
        array([0.36787944, 0.21938393, 0.14849551])
        """,
    ),
    count_first=True,
)

distribution(
    "exp1",
    [Argument("x", "Limit of integration")],
    Description(
        "Exponential integral E_1(x), for a real x.",
        results={"integral": "The integral of ``exp(-t) / t`` from x up"},
        see_also="expn, expint",
        example="""
        >>> {f}([0.1, 1, 10])
        array([1.82292396e+00, 2.19383934e-01, 4.15696893e-06])
        """,
    ),
)
