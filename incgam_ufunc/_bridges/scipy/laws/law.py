"""What the patch knows of one distribution."""

from collections.abc import Callable
from dataclasses import dataclass
from math import inf, log
from types import SimpleNamespace
from typing import Any

from incgam_ufunc._bridges.scipy.elementwise import Formula
from incgam_ufunc._catalog import DEFINITIONS
from incgam_ufunc._screen import within

LN_2 = log(2)
# Below this, P(a, z) is z^a times a constant, and z may have lost digits or be 0.
TINY = 2.0**-1000
MILD_SHAPE = 100.0

ufuncs = SimpleNamespace(**{name: row.ufunc for name, row in DEFINITIONS.items()})


def are_positive(*shapes: Any) -> bool:
    for shape in shapes:  # noqa: SIM110  A generator would slow each scalar call.
        if not within(shape, 0, inf):
            return False
    return True


@dataclass(frozen=True)
class Law:
    """A distribution with a location of 0 and a scale of 1.

    A formula takes the variable, then the shapes, and gives a new array or a scalar.
    It is right for valid shapes inside the support, gives NaN if an argument is NaN,
    and may give anything elsewhere. A density is right at 0 too.
    """

    shapes: tuple[str, ...]  # SciPy's names
    formulas: dict[str, Formula]  # by the name of SciPy's public method
    low: float = 0.0  # The support runs from here to infinity.
    has_ends: bool = True  # whether SciPy evaluates the density at the support's ends
    scipys_ends: tuple[float, ...] = (inf,)  # those at which it is not the formula's
    # Up to this shape, SciPy's log-density is quicker and loses too little for a fit.
    mild_shape: float = 0.0
    # The tails whose formula is just a kernel, and takes its `out` after the shapes.
    bare: tuple[str, ...] = ()
    # Whether all the shapes are NaN, or else finite and accepted by SciPy in silence.
    is_ordinary: Callable[..., bool] = are_positive

    @property
    def is_discrete(self) -> bool:
        return "pmf" in self.formulas
