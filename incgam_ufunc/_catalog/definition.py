"""What a row of the tables is made of."""

from typing import NamedTuple

from incgam_ufunc._calling.interface import Argument, Constraint, Definition  # noqa: F401


class Description(NamedTuple):
    """The prose of a docstring. `results` maps each result's name to its meaning."""

    summary: str
    results: dict[str, str]
    see_also: str
    example: str
