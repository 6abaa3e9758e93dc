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
