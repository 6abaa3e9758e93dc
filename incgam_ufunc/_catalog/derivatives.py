"""The table of the derivatives in a."""

from incgam_ufunc._catalog.definition import Argument, Description
from incgam_ufunc._catalog.factory import function

_A = Argument("a", "Shape")
_X = Argument("x", "Limit of integration")

function(
    "dP_da",
    [_A, _X],
    Description(
        """Derivative of P with respect to the shape a.

        The derivative of Q is its negative.
        """,
        results={"derivative": "The derivative at (a, x)"},
        see_also="P, dP_dx",
        example="""
        >>> {f}(2.5, [1, 5])
        array([-0.18009961, -0.08394278])
        """,
    ),
)

function(
    "dlogP_da",
    [_A, _X],
    Description(
        """Derivative of ln P with respect to the shape a.

        It is finite and accurate where P underflows.
        """,
        results={"derivative": "The derivative at (a, x)"},
        see_also="logP, dlogQ_da, dP_da",
        example="""
        >>> {f}([2.5, 800], 3)
        array([-0.32798322, -5.586629  ])
        """,
    ),
)

function(
    "dlogQ_da",
    [_A, _X],
    Description(
        """Derivative of ln Q with respect to the shape a.

        It is finite and accurate where Q underflows.
        """,
        results={"derivative": "The derivative at (a, x)"},
        see_also="logQ, dlogP_da, dP_da",
        example="""
        >>> {f}(3, [1, 800])
        array([0.11575461, 5.76307895])
        """,
    ),
)
