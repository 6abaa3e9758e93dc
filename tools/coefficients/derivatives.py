"""Tables for the derivatives in a."""

from collections.abc import Iterator

from mpmath import mp

from .fitting import fit_polynomial
from .methods import uniform_fit
from .table import Bits, Table, TableSet
from .temme import jacobian, lambda_of


def _tables(bits: Bits) -> Iterator[Table]:
    yield Table(
        "DIGAMMA_SMALL",
        "(psi(1 + a) - psi(1)) / a in a - 1/2, for a <= 1",
        fit_polynomial(
            lambda s: (mp.digamma(1.5 + s) + mp.euler) / (s + 0.5),
            -0.5,
            0.5,
            bits(55, 28),
        ),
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
    yield Table(
        "TRIGAMMA",
        "psi'(1 + a) (1 + a) in t - 1/2, with t = 1 / (1 + a)",
        fit_polynomial(
            lambda s: mp.psi(1, 1 / (s + 0.5)) / (s + 0.5), -0.5, 0.5, bits(52, 28)
        ),
    )
    yield Table(
        "DECAY_CURVE",
        "(e^-u - 1 + u) / u^2 for 0 <= u <= 1",
        fit_polynomial(lambda u: (mp.expm1(-u) + u) / u**2, 0, 1, bits(53, 28)),
    )
    yield Table(
        "UNIFORM_SLOPE",
        "f(eta) ln(lambda) / eta, for the wide tier",
        uniform_fit(
            lambda eta: jacobian(eta) * mp.log(lambda_of(eta)) / eta,
            "WIDE",
            bits(57, 28),
        ),
    )
    # The constant term is exactly 0, as eta may be tiny.
    bend = uniform_fit(
        lambda eta: jacobian(eta) * (mp.log(lambda_of(eta)) / eta) ** 2,
        "WIDE",
        bits(55, 28),
    )
    yield Table("UNIFORM_BEND", "The same with ln(lambda)^2", [mp.zero, *bend])


TABLES = TableSet(lambda: {"EULER": +mp.euler}, by_precision=(_tables,))
