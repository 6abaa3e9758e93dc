"""The constants and tables that every kernel may use."""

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
from .sums import SUM_LIMITS, sum_tables
from .table import TableSet


def _constants() -> dict[str, Real]:
    # 40 bits each, so that their products with any exponent are exact.
    head = mp.nint(mp.ln2 * 2**40) / 2**40
    middle = mp.nint((mp.ln2 - head) * 2**80) / 2**80
    constants = BORDERS | SUM_LIMITS
    constants |= {
        "LN2": +mp.ln2,
        "LN2_HEAD": head,
        "LN2_REST": mp.ln2 - head,
        "LN2_MIDDLE": middle,
        "LN2_LAST": mp.ln2 - head - middle,
        "FAINT_A": 2.0**-40,
        "NEGLIGIBLE_X": 2.0**-130,
        "ROOT_TWO": mp.sqrt(2),
        "INVERSE_ROOT_PI": 1 / mp.sqrt(mp.pi),
        "SMALL_A_LIMIT": SMALL_A_LIMIT,
        "SMALL_A_PIVOT": SMALL_A_PIVOT,
    }
    for name, value in (
        ("ROOT_PI", mp.sqrt(mp.pi)),
        ("INVERSE_ROOT_TWO_PI", 1 / mp.sqrt(2 * mp.pi)),
    ):
        constants |= {name: value, f"{name}_REST": value - float(value)}
    return constants


TABLES = TableSet(
    _constants,
    lambda: [small_a_start_table(), *gauss_legendre_tables()],
    (
        elementary_tables,
        gamma_tables,
        error_function_tables,
        uniform_tables,
        depth_tables,
        sum_tables,
        start_tables,
    ),
)
