"""Tables for the inverses' starting values."""

from collections.abc import Iterator

from mpmath import mp

from .fitting import (
    Real,
    chebyshev_nodes,
    fit_polynomial,
    least_squares,
)
from .table import Bits, Table
from .temme import inversion_term, lambda_of

SMALL_A_LIMIT = 8  # of y = -ln(1 - p^(1/a)); the small-q start takes over there
SMALL_A_PIVOT = 4
SMALL_A_TERMS = (4, 6)


def _small_a_root(a: Real, y: Real) -> Real:
    """The x with P(a, x) = (1 - e^-y)^a, by Newton's method on ln P against ln x."""
    target, x = a * mp.log1p(-mp.exp(-y)), y / 2
    for _ in range(12):
        series = mp.hyp1f1(1, a + 1, x)
        log_p = a * mp.log(x) - x - mp.loggamma(a + 1) + mp.log(series)
        x *= mp.exp((target - log_p) * series / a)
    return x


def small_a_start_table() -> Table:
    a_terms, v_terms = SMALL_A_TERMS
    limit = mp.mpf(SMALL_A_LIMIT) / (SMALL_A_LIMIT + SMALL_A_PIVOT)
    rows, ratios = [], []
    for a in chebyshev_nodes(0, 1, 2 * a_terms):
        for v in chebyshev_nodes(0, limit, 2 * v_terms):
            y = SMALL_A_PIVOT * v / (1 - v)
            rows.append([v**j * a**i for j in range(v_terms) for i in range(a_terms)])
            ratios.append(_small_a_root(a, y) / y)
    fit = least_squares(rows, ratios)
    if max(abs(mp.fdot(r, fit) - x) for r, x in zip(rows, ratios, strict=True)) > 3e-4:
        raise ArithmeticError("the small-a start needs more terms")
    meaning = f"x / y: {a_terms} powers of a for each of v = y / (y + SMALL_A_PIVOT)"
    return Table("SMALL_A_START", meaning, fit)


def start_tables(bits: Bits) -> Iterator[Table]:
    yield Table(
        "QUICK_LOG_REST",
        "(ln(1 + d) - d) / d^2, for 1 + d within sqrt(2) of 1",
        fit_polynomial(
            lambda d: (mp.log1p(d) - d) / d**2, -0.293, 0.4143, bits(23, 15), abs
        ),
    )
    low, high = -3.2, 2.7
    yield Table(
        "LAMBDA_ROOT",
        f"(lambda^(1/8) - 1) / eta for {low} <= eta <= {high}",
        fit_polynomial(
            lambda eta: (lambda_of(eta) ** 0.125 - 1) / eta, low, high, bits(21, 15)
        ),
    )
    for order in range(1, 5):

        def term(eta: Real, order: int = order) -> Real:
            return inversion_term(order, eta)

        yield Table(
            f"EPSILON_{order}",
            f"epsilon_{order}(eta) on the same range",
            fit_polynomial(term, low, high, bits(13, 10)),
        )
