"""The table of the Poisson quantiles."""

from incgam_ufunc._catalog.definition import Argument, Description
from incgam_ufunc._catalog.factory import function

_MEAN = Argument("mean", "Expected number of events")

function(
    "poisson_ppf",
    [Argument("p", "Lower-tail probability", high=1), _MEAN],
    Description(
        """Quantile of the Poisson distribution, exact at every step of `pdtr`.

        It is 0 at p = 0, and infinite at p = 1 unless the mean is 0.
        """,
        results={"k": "The least whole k >= 0 with pdtr(k, mean) >= p"},
        see_also="poisson_isf, pdtr, pdtrik",
        example="""
        >>> {f}([0.05, 0.5, 0.95], 20)
        array([13., 20., 28.])
        """,
    ),
)

function(
    "poisson_isf",
    [Argument("q", "Upper-tail probability", high=1), _MEAN],
    Description(
        """Upper quantile of the Poisson distribution, exact at every step of `pdtrc`.

        It is 0 at q = 1, and infinite at q = 0 unless the mean is 0.
        """,
        results={"k": "The least whole k >= 0 with pdtrc(k, mean) <= q"},
        see_also="poisson_ppf, pdtrc",
        example="""
        >>> {f}([0.05, 1e-20], 5)
        array([ 9., 37.])
        """,
    ),
)
