"""The rows that give D(a, x) at an anchor, by the leading bits of x and of 1 + a."""

from collections.abc import Iterator

from mpmath import mp

from .fitting import Real, fit_polynomial
from .methods import BORDERS
from .table import Table, TableSet

ANCHOR_BITS = 8  # after the leading one
GAMMA_BITS = 5  # of 1 + a, likewise, choose its row
GAMMA_TERMS = 9


def _head(value: Real) -> Real:
    """A multiple of 2^-40, like LN2_HEAD, so that sums of such are exact."""
    return mp.nint(value * 2**40) / 2**40


def _log_rows() -> Iterator[Real]:
    for j in range(2**ANCHOR_BITS):
        logarithm = mp.log1p(mp.ldexp(j, -ANCHOR_BITS))
        yield from (_head(logarithm), logarithm - _head(logarithm))


def _log_gamma_share(a: Real) -> Real:
    return -mp.loggamma(1 + a) / a


def _gamma_row(low: Real, high: Real) -> list[Real]:
    """For 1 + a between `low` and `high`."""
    middle, radius = (low + high) / 2, (high - low) / 2
    head = _head(_log_gamma_share(middle - 1))
    fit = fit_polynomial(
        lambda t: _log_gamma_share(middle - 1 + t) - head,
        -radius,
        radius,
        mp.ldexp(1, -59) / middle,
        count=20,
    )
    if len(fit) > GAMMA_TERMS:
        raise ArithmeticError(f"the row at {middle} needs {len(fit)} terms")
    return [head, *fit, *[mp.zero] * (GAMMA_TERMS - len(fit))]


def _gamma_rows() -> Iterator[Real]:
    low = mp.one
    while low <= 1 + BORDERS["WIDE_A"]:  # 1 + a may round up to it
        high = low + mp.ldexp(1, mp.frexp(low)[1] - 1 - GAMMA_BITS)
        yield from _gamma_row(low, high)
        low = high


def _tables() -> Iterator[Table]:
    yield Table("LOG_ROWS", "ln of each mantissa: a head and the rest", [*_log_rows()])
    yield Table(
        "GAMMA_ROWS",
        "-ln Gamma(1 + a) / a: a head, and the rest about the middle of each stretch",
        [*_gamma_rows()],
    )


TABLES = TableSet(
    lambda: {"ANCHOR_BITS": ANCHOR_BITS, "GAMMA_BITS": GAMMA_BITS}, _tables
)
