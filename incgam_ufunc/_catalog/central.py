"""The table of public functions. Each row names a kernel of the loop modules."""

from math import inf

from incgam_ufunc._catalog.definition import Argument, Constraint, Description
from incgam_ufunc._catalog.factory import function

_A = Argument("a", "Shape")
_X = Argument("x", "Limit of integration")
_P = Argument("p", "Lower-tail probability", high=1)
_Q = Argument("q", "Upper-tail probability", high=1)

function(
    "P",
    [_A, _X],
    Description(
        """Regularized lower incomplete gamma function.

        P(a, x) is the integral of ``t**(a-1) * exp(-t) / Gamma(a)`` from 0 to x:
        the distribution function of the gamma distribution with shape a.
        """,
        results={"p": "P(a, x)"},
        see_also="Q, Pinv, logP, lower",
        example="""
        >>> {f}(2.5, [0, 1, 5, 100])
        array([0.        , 0.15085496, 0.92476475, 1.        ])
        """,
    ),
    scipy_name="gammainc",
)

function(
    "Q",
    [_A, _X],
    Description(
        """Regularized upper incomplete gamma function.

        Q(a, x) = 1 - P(a, x), computed so that it stays accurate when it is small.
        """,
        results={"q": "Q(a, x)"},
        see_also="P, Qinv, logQ, upper",
        example="""
        >>> {f}(2.5, [1, 5, 100])
        array([8.49145036e-01, 7.52352461e-02, 2.84062290e-41])
        """,
    ),
    scipy_name="gammaincc",
)

function(
    "PQ",
    [_A, _X],
    Description(
        "Both incomplete gamma ratios from one evaluation.",
        results={"p": "P(a, x)", "q": "Q(a, x)"},
        see_also="P, Q, PQinv",
        example="""
        >>> p, q = {f}(2.5, [1, 5])
        >>> p
        array([0.15085496, 0.92476475])
        >>> q
        array([0.84914504, 0.07523525])
        """,
    ),
    signature="(),()->(),()",
)

function(
    "Pinv",
    [_A, _P],
    Description(
        """Inverse of P in x: a quantile of the gamma distribution.

        A `p` near 1 has lost digits already; pass its complement to `Qinv`.
        """,
        results={"x": "The x with P(a, x) = p"},
        see_also="P, Qinv, logPinv, Pinv_a",
        example="""
        >>> {f}(2.5, [0, 0.05, 0.5, 1])
        array([0.        , 0.57273811, 2.1757301 ,        inf])
        """,
    ),
    scipy_name="gammaincinv",
)

function(
    "Qinv",
    [_A, _Q],
    Description(
        "Inverse of Q in x: an upper quantile of the gamma distribution.",
        results={"x": "The x with Q(a, x) = q"},
        see_also="Q, Pinv, logQinv, Qinv_a",
        example="""
        >>> {f}(2.5, [0.05, 1e-100])
        array([  5.53524885, 238.18971853])
        """,
    ),
    scipy_name="gammainccinv",
)

function(
    "PQinv",
    [_A, _P, _Q],
    Description(
        """Inverse of the pair (P, Q) in x, accurate in both tails.

        The smaller of `p` and `q` is used. Their sum must be within ``2**-20`` of 1.
        """,
        results={"x": "The x with P(a, x) = p and Q(a, x) = q"},
        see_also="PQ, Pinv, Qinv",
        example="""
        >>> p, q = incgam.PQ(2.5, [0.001, 80])
        >>> {f}(2.5, p, q)
        array([1.e-03, 8.e+01])
        """,
    ),
    signature="(),(),()->()",
    constraint=Constraint(
        "p + q must be within 2**-20 of 1", lambda a, p, q: abs(p + q - 1) > 2**-21
    ),
)

function(
    "D",
    [_A, _X],
    Description(
        """The factor ``x**a * exp(-x) / Gamma(a + 1)`` that P and Q share.

        For an integer a, it is the Poisson probability of a events at mean x.
        """,
        results={"d": "D(a, x)"},
        see_also="Pscaled, Qscaled, dP_dx",
        example="""
        >>> {f}([0, 3, 1e6], [2, 2, 1e6])
        array([0.13533528, 0.18044704, 0.00039894])
        """,
    ),
)

function(
    "logD",
    [_A, _X],
    Description(
        """Natural logarithm of D, finite where D underflows.

        For an integer a, it is the Poisson log mass of a events at mean x.
        """,
        results={"logd": "ln D(a, x)"},
        see_also="D, logP, logQ",
        example="""
        >>> {f}([3, 1000, 5e15], [2, 2, 5e15])
        array([-1.71231793e+00, -5.22098100e+03, -1.89930457e+01])
        """,
    ),
)

function(
    "Pscaled",
    [_A, _X],
    Description(
        "The ratio P / D, accurate where P and D underflow.",
        results={"ratio": "P(a, x) / D(a, x)"},
        see_also="P, D, Qscaled",
        example="""
        >>> {f}(1e4, [1, 5e3])
        array([1.0001    , 1.99960032])
        """,
    ),
)

function(
    "Qscaled",
    [_A, _X],
    Description(
        "The ratio Q / D, accurate where Q and D underflow.",
        results={"ratio": "Q(a, x) / D(a, x)"},
        see_also="Q, D, Pscaled",
        example="""
        >>> {f}(2.5, [10, 1e4])
        array([2.89292662e-01, 2.50037502e-04])
        """,
    ),
)

function(
    "gammastar",
    [Argument("a", "Argument of the gamma function")],
    Description(
        "The gamma function divided by Stirling's approximation.",
        results={"ratio": "``Gamma(a) / (sqrt(2*pi/a) * a**a * exp(-a))``"},
        see_also="D",
        example="""
        >>> {f}([0.5, 1, 1000])
        array([1.16582199, 1.08443755, 1.00008334])
        """,
    ),
)

function(
    "inverfc",
    [Argument("y", "Value of erfc", high=2)],
    Description(
        "Inverse of the complementary error function.",
        results={"x": "The x with erfc(x) = y"},
        see_also="Qinv",
        example="""
        >>> {f}([1e-300, 0.5, 1.5])
        array([26.20946996,  0.47693628, -0.47693628])
        """,
    ),
)

function(
    "logP",
    [_A, _X],
    Description(
        """Natural logarithm of P.

        It is finite where P underflows, and keeps its digits where P rounds to 1.
        """,
        results={"logp": "ln P(a, x)"},
        see_also="P, logQ, logPinv",
        example="""
        >>> {f}(1e4, [5e3, 1.2e4])
        array([-1.93630298e+03, -3.32720249e-79])
        """,
    ),
    scipy_name="log_gammainc",
)

function(
    "logQ",
    [_A, _X],
    Description(
        """Natural logarithm of Q.

        It is finite where Q underflows, and keeps its digits where Q rounds to 1.
        """,
        results={"logq": "ln Q(a, x)"},
        see_also="Q, logP, logQinv",
        example="""
        >>> {f}(6, [0.001, 1000])
        array([-1.38769893e-21, -9.70243708e+02])
        """,
    ),
    scipy_name="log_gammaincc",
)

function(
    "logPinv",
    [_A, Argument("logp", "Logarithm of the lower-tail probability", -inf, 0)],
    Description(
        "Inverse of logP in x.",
        results={"x": "The x with ln P(a, x) = logp"},
        see_also="logP, Pinv, logQinv",
        example="""
        >>> {f}(1e4, [-2000, -1])
        array([4937.11311423, 9965.95778081])
        """,
    ),
)

function(
    "logQinv",
    [_A, Argument("logq", "Logarithm of the upper-tail probability", -inf, 0)],
    Description(
        "Inverse of logQ in x.",
        results={"x": "The x with ln Q(a, x) = logq"},
        see_also="logQ, Qinv, logPinv",
        example="""
        >>> {f}(6, [-1, -1000])
        array([   6.50799563, 1029.90347195])
        """,
    ),
)

function(
    "Pinv_a",
    [_X, _P],
    Description(
        "Inverse of P in the shape a.",
        results={"a": "The a with P(a, x) = p"},
        see_also="P, Pinv, Qinv_a",
        example="""
        >>> {f}(10, [0.05, 0.95])
        array([15.95464932,  5.61969164])
        """,
    ),
)

function(
    "Qinv_a",
    [_X, _Q],
    Description(
        "Inverse of Q in the shape a.",
        results={"a": "The a with Q(a, x) = q"},
        see_also="Q, Qinv, Pinv_a",
        example="""
        >>> {f}(10, [0.05, 0.95])
        array([ 5.61969164, 15.95464932])
        """,
    ),
)

function(
    "dP_dx",
    [_A, _X],
    Description(
        "Derivative of P with respect to x: the density of the gamma distribution.",
        results={"density": "``x**(a-1) * exp(-x) / Gamma(a)``"},
        see_also="P, dP_da, D",
        example="""
        >>> {f}(2.5, [0, 1, 5])
        array([0.        , 0.27673833, 0.05666911])
        """,
    ),
)

function(
    "lower",
    [_A, _X],
    Description(
        """Lower incomplete gamma function, not regularized.

        It overflows only where the result does, not where Gamma(a) does.
        """,
        results={"integral": "The integral of ``t**(a-1) * exp(-t)`` from 0 to x"},
        see_also="P, upper",
        example="""
        >>> {f}([2.5, 200], 1)
        array([0.2005376 , 0.00184859])
        """,
    ),
)

function(
    "upper",
    [Argument("a", "Shape", low=-inf), _X],
    Description(
        """Upper incomplete gamma function, not regularized, for every real a.

        At a = 0 it is the exponential integral E1(x).
        """,
        results={"integral": "The integral of ``t**(a-1) * exp(-t)`` from x up"},
        see_also="Q, lower",
        example="""
        >>> {f}([2.5, 0, -1.2], 0.5)
        array([1.27957756, 0.55977359, 0.68759555])
        """,
    ),
)

function(
    "interval",
    [_A, Argument("x0", "Start of the interval"), Argument("x1", "Its end")],
    Description(
        """Probability that a gamma variable lies between x0 and x1.

        It is accurate where the ends are close or in the same tail, and negative
        if x1 < x0.
        """,
        results={"probability": "P(a, x1) - P(a, x0)"},
        see_also="P, Q",
        example="""
        >>> {f}(2, [1, 50], [3, 60])
        array([5.36610609e-01, 9.83609008e-21])
        """,
    ),
)
