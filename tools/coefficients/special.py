"""Tables for exp, log, the gamma function, erfcx and quadrature."""

from collections.abc import Iterator

from mpmath import mp

from .fitting import (
    Real,
    chebyshev_nodes,
    fit_decaying_rational,
    fit_polynomial,
)
from .table import Bits, Table, rational_tables


def _exp_rest(r: Real) -> Real:
    return (mp.expm1(r) - r) / r**2


def _atanh_rest(z: Real) -> Real:
    w = mp.sqrt(z)
    return (2 * mp.atanh(w / 2) - w) / w**3


def elementary_tables(bits: Bits) -> Iterator[Table]:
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


def gamma_tables(bits: Bits) -> Iterator[Table]:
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


def _normal_gap(s: Real) -> Real:
    """t - z, where the normal tail beyond z is exp(-t^2 / 2), and s = t - 1."""
    t = 1 + s
    z = t - 1 / t
    for _ in range(8):
        tail = mp.ncdf(-z)
        z += (mp.log(tail) + t * t / 2) * tail / mp.npdf(z)
    return t - z


def error_function_tables(bits: Bits) -> Iterator[Table]:
    def rest(y: Real) -> Real:
        return mp.sqrt(mp.pi) - (1 / (mp.exp(y * y) * mp.erfc(y)) - 1) / y

    half_line = [3 * t / (1 - t) for t in chebyshev_nodes(0, 1, 72)]
    tolerance = bits(55, 27) * mp.sqrt(mp.pi)
    yield from rational_tables(
        "ERFCX",
        "r(y) in 1 / erfcx(y) = 1 + sqrt(pi) y - y r(y), for y >= 0",
        fit_decaying_rational(
            rest, half_line, 10 if tolerance < 1e-12 else 5, tolerance
        ),
    )
    yield from rational_tables(
        "CENTRAL_ERFCX",
        "The same for y <= 3",
        fit_decaying_rational(
            rest, chebyshev_nodes(0, 3, 48), 8 if tolerance < 1e-12 else 4, tolerance
        ),
    )
    yield from rational_tables(
        "NORMAL_GAP",
        "t - z in t - 1, where the normal tail beyond z >= 0 is exp(-t^2 / 2)",
        fit_decaying_rational(
            _normal_gap,
            [s * s for s in chebyshev_nodes(0.41, 7, 32)],
            *((4, 6e-6) if tolerance < 1e-12 else (3, 5e-4)),
        ),
    )


def gauss_legendre_tables(count: int = 12) -> Iterator[Table]:
    def legendre(x: Real) -> Real:
        return mp.legendre(count, x)

    guesses = [mp.cospi((j + mp.mpf(0.75)) / (count + 0.5)) for j in range(count)]
    roots = [mp.findroot(legendre, (x, x + 1e-4)) for x in guesses]
    weights = [(1 - x * x) / (count * mp.legendre(count - 1, x)) ** 2 for x in roots]
    yield Table("GAUSS_NODES", "Gauss-Legendre on [0, 1]", [(1 - x) / 2 for x in roots])
    yield Table("GAUSS_WEIGHTS", "The weights of the same", weights)
