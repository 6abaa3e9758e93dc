"""The table of SciPy's distribution functions, which are bare ufuncs only."""

from incgam_ufunc._catalog.definition import Argument, Description
from incgam_ufunc._catalog.factory import distribution

_FREEDOM = Argument("v", "Degrees of freedom")
_VALUE = Argument("x", "Value of the variable")
_COUNT = Argument("k", "Number of events (rounded down)")
_MEAN = Argument("m", "Expected number of events")
_RATE = Argument("a", "Rate")
_SHAPE = Argument("b", "Shape")
_LOWER_TAIL = Argument("p", "Lower-tail probability", high=1)

distribution(
    "chdtr",
    [_FREEDOM, _VALUE],
    Description(
        "Distribution function of the chi-squared distribution.",
        results={"p": "P(v/2, x/2)"},
        see_also="chdtrc, chdtri, P",
        example="""
        >>> {f}(3, [1, 7.81])
        array([0.19874804, 0.94989394])
        """,
    ),
)

distribution(
    "chdtrc",
    [_FREEDOM, _VALUE],
    Description(
        "Survival function of the chi-squared distribution: a test's p-value.",
        results={"q": "Q(v/2, x/2)"},
        see_also="chdtr, chdtri, Q",
        example="""
        >>> {f}(3, [1, 7.81])
        array([0.80125196, 0.05010606])
        """,
    ),
)

distribution(
    "chdtri",
    [_FREEDOM, Argument("p", "Upper-tail probability", high=1)],
    Description(
        "Inverse of chdtrc in x: a test's critical value.",
        results={"x": "The x with chdtrc(v, x) = p"},
        see_also="chdtrc, Qinv",
        example="""
        >>> {f}(3, [0.05, 0.01])
        array([ 7.8147279 , 11.34486673])
        """,
    ),
)

distribution(
    "pdtr",
    [_COUNT, _MEAN],
    Description(
        "Probability of at most k events in a Poisson distribution.",
        results={"p": "Q(floor(k) + 1, m)"},
        see_also="pdtrc, Q",
        example="""
        >>> {f}([0, 2, 5], 2)
        array([0.13533528, 0.67667642, 0.98343639])
        """,
    ),
)

distribution(
    "pdtrc",
    [_COUNT, _MEAN],
    Description(
        "Probability of more than k events in a Poisson distribution.",
        results={"q": "P(floor(k) + 1, m)"},
        see_also="pdtr, P",
        example="""
        >>> {f}([0, 2, 5], 2)
        array([0.86466472, 0.32332358, 0.01656361])
        """,
    ),
)

distribution(
    "gdtr",
    [_RATE, _SHAPE, _VALUE],
    Description(
        "Distribution function of the gamma distribution with rate a and shape b.",
        results={"p": "P(b, a*x)"},
        see_also="gdtrc, gdtrix, P",
        example="""
        >>> {f}(0.5, 3, [2, 10])
        array([0.0803014 , 0.87534798])
        """,
    ),
)

distribution(
    "gdtrc",
    [_RATE, _SHAPE, _VALUE],
    Description(
        "Survival function of the gamma distribution with rate a and shape b.",
        results={"q": "Q(b, a*x)"},
        see_also="gdtr, Q",
        example="""
        >>> {f}(0.5, 3, [2, 10])
        array([0.9196986 , 0.12465202])
        """,
    ),
)

distribution(
    "gdtrix",
    [_RATE, _SHAPE, _LOWER_TAIL],
    Description(
        "Inverse of gdtr in x: a quantile of the gamma distribution.",
        results={"x": "The x with gdtr(a, b, x) = p"},
        see_also="gdtr, Pinv",
        example="""
        >>> {f}(0.5, 3, [0.05, 0.5])
        array([1.63538289, 5.34812063])
        """,
    ),
)

distribution(
    "chdtriv",
    [_LOWER_TAIL, _VALUE],
    Description(
        """Inverse of chdtr in the degrees of freedom.""",
        results={"v": "The v with chdtr(v, x) = p"},
        see_also="chdtr, chdtri, Pinv_a",
        example="""
        >>> {f}([0.05, 0.95], 7.81)
        array([15.78475918,  2.99727305])
        """,
    ),
)

distribution(
    "pdtri",
    [_COUNT, Argument("y", "Lower-tail probability", high=1)],
    Description(
        """Inverse of pdtr in the mean: a confidence limit for a count.""",
        results={"m": "The m with pdtr(k, m) = y"},
        see_also="pdtr, pdtrik, Qinv",
        example="""
        >>> {f}([0, 3], 0.05)
        array([2.99573227, 7.75365653])
        """,
    ),
    count_first=True,
)

distribution(
    "pdtrik",
    [_LOWER_TAIL, _MEAN],
    Description(
        """Inverse of pdtr in the count, taken as continuous.

        For a whole count, use `poisson_ppf`.
        """,
        results={"k": "The k with Q(k + 1, m) = p, but at least 0"},
        see_also="pdtr, pdtri, poisson_ppf, Qinv_a",
        example="""
        >>> {f}([0.05, 0.95], 10)
        array([ 4.61969164, 14.95464932])
        """,
    ),
)

distribution(
    "gdtria",
    [_LOWER_TAIL, _SHAPE, _VALUE],
    Description(
        """Inverse of gdtr in the rate.""",
        results={"a": "The a with gdtr(a, b, x) = p"},
        see_also="gdtr, gdtrib, gdtrix",
        example="""
        >>> {f}([0.05, 0.5], 3, 10)
        array([0.08176914, 0.26740603])
        """,
    ),
)

distribution(
    "gdtrib",
    [_RATE, _LOWER_TAIL, _VALUE],
    Description(
        """Inverse of gdtr in the shape.""",
        results={"b": "The b with gdtr(a, b, x) = p"},
        see_also="gdtr, gdtria, gdtrix",
        example="""
        >>> {f}(0.5, [0.05, 0.5], 10)
        array([9.41982029, 5.32937027])
        """,
    ),
)
