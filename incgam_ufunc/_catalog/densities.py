"""The table of the densities."""

from incgam_ufunc._catalog.definition import Argument, Description
from incgam_ufunc._catalog.factory import function
from incgam_ufunc._catalog.noncentral_arguments import VALUE_AND_LAW

function(
    "log_density",
    [Argument("a", "Shape"), Argument("x", "Value of the variable")],
    Description(
        """Natural logarithm of the gamma density, x^(a-1) e^-x / Gamma(a).

        It is finite where the density underflows, and does not cancel for a large a.
        """,
        results={"log_f": "ln dP_dx(a, x)"},
        see_also="dP_dx, logD, logP, logQ",
        example="""
        >>> {f}([2.5, 2.5, 5e15], [1, 800, 5e15])
        array([  -1.28468287, -790.25776528,  -18.99304569])
        """,
    ),
)

function(
    "ncx2_pdf",
    VALUE_AND_LAW,
    Description(
        "Density of the noncentral chi-squared distribution.",
        results={"f": "The density at x"},
        see_also="ncx2_logpdf, ncx2_cdf, dP_dx",
        example="""
        >>> {f}([3, 1000], [2, 1000], 1)
        array([0.12876542, 0.00891691])
        """,
    ),
)

function(
    "ncx2_logpdf",
    VALUE_AND_LAW,
    Description(
        "Logarithm of ncx2_pdf, finite where that underflows.",
        results={"log_f": "ln ncx2_pdf(x, df, nc)"},
        see_also="ncx2_pdf, ncx2_logcdf, log_density",
        example="""
        >>> {f}([2000, 1e10], 4, [3, 1e10])
        array([-924.58102523,  -13.12501118])
        """,
    ),
)
