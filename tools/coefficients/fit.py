"""The table that turns the spread of a sample into its maximum-likelihood shape."""

from mpmath import mp

from .fitting import chebyshev_nodes, fit_decaying_rational
from .table import Table, TableSet, rational_tables

# The spread is less than the logarithm of the largest double over the smallest.
_LARGEST_SPREAD = 1500
_DEGREE = 24


def _tables() -> list[Table]:
    # The powers of the spread span so many decades that the solver needs the digits.
    with mp.workdps(120):
        # The nodes are placed by 1/a, which is near the spread and needs no root.
        logs = chebyshev_nodes(0, mp.log1p(_LARGEST_SPREAD), 72)
        shapes = [1 / mp.expm1(each) for each in logs]
        shape_of = {mp.log(a) - mp.digamma(a): a for a in shapes}
        parts = fit_decaying_rational(
            lambda s: 1 - s * shape_of[s], list(shape_of), _DEGREE, mp.ldexp(1, -55)
        )
    meaning = "1 - a s, in s = ln a - psi(a) <= 1490"
    return rational_tables("SHAPE_DEFICIT", meaning, parts)


TABLES = TableSet(lambda: {"NARROW_SPREAD": 2.0**-12}, _tables)
