"""The table of the noncentral chi-squared law."""

from incgam_ufunc._catalog.definition import Argument, Description
from incgam_ufunc._catalog.factory import distribution, function
from incgam_ufunc._catalog.noncentral_arguments import (
    FREEDOM,
    NONCENTRALITY,
    VALUE_AND_LAW,
)

_VALUE = Argument("x", "Value of the variable")
_LOWER_TAIL = Argument("p", "Lower-tail probability", high=1)

function(
    "ncx2_cdf",
    VALUE_AND_LAW,
    Description(
        "Distribution function of the noncentral chi-squared distribution.",
        results={"p": "The probability of at most x"},
        see_also="ncx2_sf, ncx2_logcdf, ncx2_ppf, chndtr",
        example="""
        >>> {f}([3, 0.1], 2, [1, 250])
        array([6.20643653e-01, 2.42674900e-55])
        """,
    ),
)

function(
    "ncx2_sf",
    VALUE_AND_LAW,
    Description(
        "Survival function of the noncentral chi-squared distribution: a test's power.",
        results={"q": "The probability of more than x"},
        see_also="ncx2_cdf, ncx2_logsf, ncx2_isf, marcumq",
        example="""
        >>> {f}(7.81, 3, [0, 5, 10])
        array([0.05010606, 0.44086974, 0.76134185])
        """,
    ),
)

function(
    "ncx2_logcdf",
    VALUE_AND_LAW,
    Description(
        "Logarithm of ncx2_cdf, finite where that underflows.",
        results={"log_p": "ln ncx2_cdf(x, df, nc)"},
        see_also="ncx2_cdf, ncx2_logsf",
        example="""
        >>> {f}(3, 2, [100, 2000])
        array([ -38.12943136, -930.35146589])
        """,
    ),
)

function(
    "ncx2_logsf",
    VALUE_AND_LAW,
    Description(
        "Logarithm of ncx2_sf, finite where that underflows.",
        results={"log_q": "ln ncx2_sf(x, df, nc)"},
        see_also="ncx2_sf, ncx2_logcdf",
        example="""
        >>> {f}([100, 2000], 2, 3)
        array([ -36.33512424, -927.09330774])
        """,
    ),
)

function(
    "ncx2_ppf",
    [_LOWER_TAIL, FREEDOM, NONCENTRALITY],
    Description(
        "Inverse of ncx2_cdf in x: a quantile of the noncentral chi-squared law.",
        results={"x": "The x with ncx2_cdf(x, df, nc) = p"},
        see_also="ncx2_cdf, ncx2_isf, chndtrix",
        example="""
        >>> {f}([0.05, 0.5], 4, 10)
        array([ 4.45509366, 13.04586646])
        """,
    ),
)

function(
    "ncx2_isf",
    [Argument("p", "Upper-tail probability", high=1), FREEDOM, NONCENTRALITY],
    Description(
        "Inverse of ncx2_sf in x.",
        results={"x": "The x with ncx2_sf(x, df, nc) = p"},
        see_also="ncx2_sf, ncx2_ppf",
        example="""
        >>> {f}([0.05, 1e-100], 4, 10)
        array([ 26.80259239, 604.14819134])
        """,
    ),
)

function(
    "marcumq",
    [
        Argument("a", "Amplitude of the signal"),
        Argument("b", "Threshold"),
        Argument("m", "Order (not 0)"),
    ],
    Description(
        "Marcum's Q function, Q_m(a, b).",
        results={"q": "ncx2_sf(b**2, 2*m, a**2), with the squares unrounded"},
        see_also="ncx2_sf",
        example="""
        >>> {f}(2, [1, 12], 1)
        array([9.18107696e-01, 1.88399078e-23])
        """,
    ),
)

distribution(
    "chndtr",
    [_VALUE, Argument("df", "Degrees of freedom"), NONCENTRALITY],
    Description(
        "Distribution function of the noncentral chi-squared distribution.",
        results={"p": "ncx2_cdf(x, df, nc)"},
        see_also="chndtrix, chndtridf, chndtrinc, ncx2_cdf",
        example="""
        >>> {f}([3, 10], 2, 1)
        array([0.62064365, 0.97004941])
        """,
    ),
)

distribution(
    "chndtrix",
    [_LOWER_TAIL, FREEDOM, NONCENTRALITY],
    Description(
        "Inverse of chndtr in x.",
        results={"x": "The x with chndtr(x, df, nc) = p"},
        see_also="chndtr, ncx2_ppf",
        example="""
        >>> {f}([0.5, 0.999999], 2, 2)
        array([ 3.09361187, 39.97395652])
        """,
    ),
)

distribution(
    "chndtridf",
    [_VALUE, _LOWER_TAIL, NONCENTRALITY],
    Description(
        "Inverse of chndtr in df. It is NaN if no df gives so large a p.",
        results={"df": "The df with chndtr(x, df, nc) = p"},
        see_also="chndtr, chndtrinc",
        example="""
        >>> {f}(2, [0.1, 0.9], 2)
        array([4.4606086,       nan])
        """,
    ),
)

distribution(
    "chndtrinc",
    [_VALUE, FREEDOM, _LOWER_TAIL],
    Description(
        "Inverse of chndtr in nc. It is NaN if no nc gives so large a p.",
        results={"nc": "The nc with chndtr(x, df, nc) = p"},
        see_also="chndtr, chndtridf",
        example="""
        >>> {f}(7.81, 3, [0.2, 0.99])
        array([10.89630012,         nan])
        """,
    ),
)
