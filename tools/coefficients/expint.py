"""Constants for the exponential integral."""

from mpmath import mp

from .fitting import Real
from .table import TableSet


def _constants() -> dict[str, Real]:
    """Euler's number as the sum of three doubles."""
    head = float(mp.e)
    middle = float(mp.e - head)
    last = mp.e - head - middle
    return {"EULER_HEAD": head, "EULER_MIDDLE": middle, "EULER_LAST": last}


TABLES = TableSet(_constants)
