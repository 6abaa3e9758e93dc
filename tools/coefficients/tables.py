"""What is approximated, on which range, and how closely.

A pair of numbers such as ``bits(57, 31)`` gives the absolute tolerance, as a
negative power of two, in the double and in the single build.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

from mpmath import mp

from .depths import (
    fitted_guess,
    fraction_cases,
    fraction_start,
    plain_guess,
    series_depths,
)
from .fitting import (
    Function,
    Real,
    chebyshev_nodes,
    fit_decaying_rational,
    fit_polynomial,
    least_squares,
)
from .temme import inversion_term, jacobian, lambda_of

Bits = Callable[[int, int], Real]

# The tiers of the uniform expansion. The central ones are also bounded in standard
# deviations, which keeps the exponent small enough for its cheap form.
BORDERS = {
    "WIDE_A": 12,
    "WIDE_LOW": 0.3,
    "WIDE_HIGH": 2.35,
    "MIDDLE_A": 50,
    "MIDDLE_DEVIATIONS": 3.2,
    "MIDDLE_REACH": 0.29,
    "NARROW_A": 800,
    "NARROW_DEVIATIONS": 4,
}
_NARROW_REACH = BORDERS["NARROW_DEVIATIONS"] / BORDERS["NARROW_A"] ** 0.5
# Name: the least a, and the range of x / a.
UNIFORM_TIERS = {
    "WIDE": (BORDERS["WIDE_A"], BORDERS["WIDE_LOW"], BORDERS["WIDE_HIGH"]),
    "MIDDLE": (
        BORDERS["MIDDLE_A"],
        1 - BORDERS["MIDDLE_REACH"],
        1 + BORDERS["MIDDLE_REACH"],
    ),
    "NARROW": (BORDERS["NARROW_A"], 1 - _NARROW_REACH, 1 + _NARROW_REACH),
}
SMALL_A_LIMIT = 8  # of y = -ln(1 - p^(1/a)); the small-q start takes over there
SMALL_A_PIVOT = 4
SMALL_A_TERMS = (4, 6)


@dataclass(frozen=True)
class Table:
    """Coefficients, lowest power first; the first `pairs` are double-doubles."""

    name: str
    meaning: str
    values: list[Real]
    pairs: int = 0


def pair_constants() -> dict[str, Real]:
    """Constants kept as double-doubles."""
    return {
        "INVERSE_ROOT_PI": 1 / mp.sqrt(mp.pi),
        "INVERSE_ROOT_TWO_PI": 1 / mp.sqrt(2 * mp.pi),
    }


def plain_constants() -> dict[str, Real]:
    """Constants kept as doubles."""
    # 40 bits each, so that their products with any exponent are exact.
    head = mp.nint(mp.ln2 * 2**40) / 2**40
    middle = mp.nint((mp.ln2 - head) * 2**80) / 2**80
    return BORDERS | {
        "LN2": +mp.ln2,
        "LN2_HEAD": head,
        "LN2_REST": mp.ln2 - head,
        "LN2_MIDDLE": middle,
        "LN2_LAST": mp.ln2 - head - middle,
        "ROOT_TWO": mp.sqrt(2),
        "SMALL_A_LIMIT": SMALL_A_LIMIT,
        "SMALL_A_PIVOT": SMALL_A_PIVOT,
    }


def _exp_rest(r: Real) -> Real:
    return (mp.expm1(r) - r) / r**2


def _atanh_rest(z: Real) -> Real:
    w = mp.sqrt(z)
    return (2 * mp.atanh(w / 2) - w) / w**3


def _elementary(bits: Bits) -> Iterator[Table]:
    for name, tolerance in ("EXP_REST", bits(55, 28)), ("QUICK_EXP_REST", bits(24, 13)):
        fit = fit_polynomial(_exp_rest, -0.3467, 0.3467, tolerance, abs)
        yield Table(name, "(e^r - 1 - r) / r^2 for |r| <= ln(2) / 2", fit)
    yield Table(
        "DECAY_REST",
        "(1 - e^-u - u + u^2 / 2) / u^3 for 0 <= u <= 1",
        fit_polynomial(
            lambda u: -_exp_rest(-u) / u + 0.5 / u, 0, 1, bits(55, 28), lambda u: u
        ),
    )
    for name, limit, tolerance, pairs in (
        ("ATANH_REST", 0.1178, bits(57, 30), 0),
        ("NARROW_ATANH_REST", 0.0232, bits(57, 30), 0),
        ("PRECISE_ATANH_REST", 0.1178, bits(65, 33), 2),
        ("FULL_ATANH_REST", 0.1178, bits(104, 33), 9),
    ):
        fit = fit_polynomial(_atanh_rest, 0, limit, tolerance)
        meaning = f"(2 atanh(w/2) - w) / w^3 in w^2 <= {limit}"
        yield Table(name, meaning, fit, min(pairs, len(fit) - 1))


def _gamma_star(a: Real) -> Real:
    return mp.exp(mp.loggamma(a) - (a - 0.5) * mp.log(a) + a) / mp.sqrt(2 * mp.pi)


def _gamma(bits: Bits) -> Iterator[Table]:
    yield Table(
        "RECIPROCAL_GAMMA",
        "(1 / Gamma(1 + a) - 1) / (a (1 - a)) for -1/2 <= a <= 1",
        fit_polynomial(
            lambda a: (mp.rgamma(1 + a) - 1) / (a * (1 - a)), -0.5, 1, bits(58, 31)
        ),
        pairs=1,
    )
    yield Table(
        "STIRLING",
        "(1 / Gamma*(a) - 1) a / sqrt(2 pi) in t - 1/2, with t = 1/a <= 1",
        fit_polynomial(
            lambda s: (
                (1 / _gamma_star(1 / (s + 0.5)) - 1) / (s + 0.5) / mp.sqrt(2 * mp.pi)
            ),
            -0.5,
            0.5,
            bits(58, 30),
            weight=lambda s: s + 0.5,
        ),
    )
    yield Table(
        "DIGAMMA_SMALL",
        "psi(1 + a) in a - 1/2, for a <= 1",
        fit_polynomial(lambda s: mp.digamma(1.5 + s), -0.5, 0.5, bits(55, 28)),
    )
    yield Table(
        "DIGAMMA_LARGE",
        "(psi(1 + a) - ln a) a in t - 1/2, with t = 1/a <= 1",
        fit_polynomial(
            lambda s: (mp.digamma(1 + 1 / (s + 0.5)) + mp.log(s + 0.5)) / (s + 0.5),
            -0.5,
            0.5,
            bits(54, 28),
            weight=lambda s: mp.sqrt(s + 0.5),
        ),
    )


def _rational(name: str, meaning: str, parts: tuple[list[Real], ...]) -> list[Table]:
    return [
        Table(f"{name}_NUMERATOR", meaning, parts[0]),
        Table(f"{name}_DENOMINATOR", "The denominator of the same", parts[1]),
    ]


def _normal_gap(s: Real) -> Real:
    """t - z, where the normal tail beyond z is exp(-t^2 / 2), and s = t - 1."""
    t = 1 + s
    z = t - 1 / t
    for _ in range(8):
        tail = mp.ncdf(-z)
        z += (mp.log(tail) + t * t / 2) * tail / mp.npdf(z)
    return t - z


def _error_function(bits: Bits) -> Iterator[Table]:
    def rest(y: Real) -> Real:
        mills = 1 / (mp.sqrt(mp.pi) * mp.exp(y * y) * mp.erfc(y))
        return 1 - (mills - 1 / mp.sqrt(mp.pi)) / y

    half_line = [3 * t / (1 - t) for t in chebyshev_nodes(0, 1, 72)]
    tolerance = bits(55, 27)
    yield from _rational(
        "ERFCX",
        "r(y) in 1 / (sqrt(pi) erfcx y) = 1 / sqrt(pi) + y - y r(y), for y >= 0",
        fit_decaying_rational(
            rest, half_line, 10 if tolerance < 1e-12 else 5, tolerance
        ),
    )
    yield from _rational(
        "CENTRAL_ERFCX",
        "The same for y <= 3",
        fit_decaying_rational(
            rest, chebyshev_nodes(0, 3, 48), 8 if tolerance < 1e-12 else 4, tolerance
        ),
    )
    yield from _rational(
        "NORMAL_GAP",
        "t - z in t - 1, where the normal tail beyond z >= 0 is exp(-t^2 / 2)",
        fit_decaying_rational(
            _normal_gap,
            [s * s for s in chebyshev_nodes(0.41, 7, 32)],
            *((4, 6e-6) if tolerance < 1e-12 else (3, 5e-4)),
        ),
    )


def _uniform_fit(function: Function, tier: str, tolerance: Real) -> list[Real]:
    """Fit where the expansion integrates: beyond the tier the Gaussian damps errors."""
    least, *ratios = UNIFORM_TIERS[tier]
    low, high = (mp.sqrt(2 * (r - 1 - mp.log(r))) for r in map(mp.mpf, ratios))
    spread = -2 * mp.log(tolerance) / least

    def weight(eta: Real) -> Real:
        edge = high if eta > 0 else low
        return abs(eta) * mp.exp(-least * max(eta**2 - edge**2, 0) / 2)

    ends = -mp.sqrt(low**2 + spread), mp.sqrt(high**2 + spread)
    return fit_polynomial(function, *ends, tolerance, weight)


def _uniform(bits: Bits) -> Iterator[Table]:
    for tier in UNIFORM_TIERS:
        yield Table(
            f"UNIFORM_{tier}",
            f"(f(eta) - 1) / eta, f = eta / (lambda - 1), for the {tier.lower()} tier",
            _uniform_fit(lambda eta: (jacobian(eta) - 1) / eta, tier, bits(55, 28)),
        )
    yield Table(
        "UNIFORM_SLOPE",
        "f(eta) ln(lambda) / eta, for the wide tier",
        _uniform_fit(
            lambda eta: jacobian(eta) * mp.log(lambda_of(eta)) / eta,
            "WIDE",
            bits(57, 28),
        ),
    )


def _depths(bits: Bits) -> Iterator[Table]:
    tolerance = bits(55, 27)
    wide_a, low, high = UNIFORM_TIERS["WIDE"]
    depths = series_depths(tolerance, wide_a, low)
    yield Table("SERIES_DEPTHS", "The last n, by grade", depths)
    grades = fraction_cases(wide_a, high)
    for name, margin, guess_at in (
        ("FRACTION_STARTS", 1, fitted_guess),
        ("GENEROUS_STARTS", 2**-14, plain_guess),
    ):
        depth, rows = 3, []
        for grade, cases in enumerate(grades):
            # No fit holds in the first grade, where x has no bound.
            depth, guess = fraction_start(
                cases, tolerance * margin, depth, guess_at if grade else plain_guess
            )
            rows += [depth, *guess]
        meaning = "By grade: the first k, and f_k's coefficients of x - a - 1, a and 1"
        yield Table(name, meaning, rows)


def _small_a_root(a: Real, y: Real) -> Real:
    """The x with P(a, x) = (1 - e^-y)^a, by Newton's method on ln P against ln x."""
    target, x = a * mp.log1p(-mp.exp(-y)), y / 2
    for _ in range(12):
        series = mp.hyp1f1(1, a + 1, x)
        log_p = a * mp.log(x) - x - mp.loggamma(a + 1) + mp.log(series)
        x *= mp.exp((target - log_p) * series / a)
    return x


def _small_a_start() -> Table:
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


def _starts(bits: Bits) -> Iterator[Table]:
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


def _gauss_legendre(count: int = 12) -> Iterator[Table]:
    def legendre(x: Real) -> Real:
        return mp.legendre(count, x)

    guesses = [mp.cospi((j + mp.mpf(0.75)) / (count + 0.5)) for j in range(count)]
    roots = [mp.findroot(legendre, (x, x + 1e-4)) for x in guesses]
    weights = [(1 - x * x) / (count * mp.legendre(count - 1, x)) ** 2 for x in roots]
    yield Table("GAUSS_NODES", "Gauss-Legendre on [0, 1]", [(1 - x) / 2 for x in roots])
    yield Table("GAUSS_WEIGHTS", "The weights of the same", weights)


def tables_by_precision(single: bool) -> list[Table]:
    """The tables whose length depends on the build's precision."""

    def bits(double_bits: int, single_bits: int) -> Real:
        return mp.ldexp(1, -(single_bits if single else double_bits))

    groups = _elementary, _gamma, _error_function, _uniform, _depths, _starts
    return [table for group in groups for table in group(bits)]


def common_tables() -> list[Table]:
    """The tables that both precisions share."""
    return [_small_a_start(), *_gauss_legendre()]
