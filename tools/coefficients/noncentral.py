"""Tables for the noncentral law."""

from .table import TableSet

TABLES = TableSet(lambda: {"CONTOUR_FROM": 40})
