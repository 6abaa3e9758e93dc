"""Every constant and table that the kernels use."""

from mpmath import mp

from .fitting import Real
from .methods import BORDERS, depth_tables, uniform_tables
from .special import (
    elementary_tables,
    error_function_tables,
    gamma_tables,
    gauss_legendre_tables,
)
from .starts import SMALL_A_LIMIT, SMALL_A_PIVOT, small_a_start_table, start_tables
from .table import Table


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


def tables_by_precision(single: bool) -> list[Table]:
    """The tables whose length depends on the build's precision."""

    def bits(double_bits: int, single_bits: int) -> Real:
        return mp.ldexp(1, -(single_bits if single else double_bits))

    groups = (
        elementary_tables,
        gamma_tables,
        error_function_tables,
        uniform_tables,
        depth_tables,
        start_tables,
    )
    return [table for group in groups for table in group(bits)]


def common_tables() -> list[Table]:
    """The tables that both precisions share."""
    return [small_a_start_table(), *gauss_legendre_tables()]
