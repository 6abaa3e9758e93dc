"""The terms of the finite sums for a whole or half-whole a, and where they serve."""

from collections.abc import Iterator

from mpmath import mp

from .fitting import Real, horner
from .table import Bits, Table

# The largest a and x of two boxes. The short sums reach past the underflow of Q.
_SHORT, _LONG = (7.5, 1024), (32, 36)
SUM_LIMITS = {
    "SHORT_SUM_A": _SHORT[0],
    "SHORT_SUM_X": _SHORT[1],
    "LONG_SUM_A": _LONG[0],
    "LONG_SUM_X": _LONG[1],
}
_HEAD_BITS = 4


def _head(value: Real) -> Real:
    with mp.workprec(_HEAD_BITS):
        return +value


def _check_exactness(heads: list[Real]) -> None:
    """Each head must be a multiple of the ulp of the total that it joins."""
    for a, x in (_SHORT, _LONG):
        for k, head in enumerate(heads[: int(a)]):
            if horner(heads[k : int(a)], x) >= mp.ldexp(1, head.man_exp[1] + 53):
                raise ArithmeticError(f"step {k} is not exact at a = {a}, x = {x}")


def sum_tables(bits: Bits) -> Iterator[Table]:
    is_double = bits(55, 27) < 1e-12
    for name, first in ("WHOLE_TERMS", 1), ("HALF_TERMS", 1.5):
        terms = [mp.rgamma(k + first) for k in range(_LONG[0])]
        heads = [_head(term) for term in terms]
        _check_exactness(heads)
        meaning = f"1 / Gamma(k + {first})"
        yield Table(name, meaning, terms, len(terms), heads if is_double else None)
