"""Where the derivatives in a are measured, and what they must meet there."""

import numpy as np

from tools.reference import plane
from tools.reference.central.inputs import EXTENDED_PLANE, PLANE
from tools.reference.draw import Draw
from tools.reference.family import Family, by_name, positive, regions_from
from tools.reference.plane import Arguments, Sampler

_NAMES = "dP_da dlogP_da dlogQ_da"


def _cancelling_corner(draw: Draw) -> Arguments:
    """The slopes of D and of P / D have opposite signs here."""
    a = draw.mix(draw.log_uniform(1e-20, 1), draw.uniform(0, 1))
    return a, draw.uniform(0.6, 1.2)


_CORNER: dict[str, Sampler] = {"a < 1, x near 1": _cancelling_corner}

FAMILY = Family(
    regions_from(
        [
            ("dP_da", positive, PLANE | _CORNER),
            ("dlogP_da dlogQ_da", positive, EXTENDED_PLANE | _CORNER),
        ]
    ),
    bounds=by_name({_NAMES: 8}),
    ranges=by_name({"dP_da dlogP_da": (-np.inf, 0), "dlogQ_da": (0, np.inf)}),
    hard_inputs=(
        # The series for the derivative cancels or never ends.
        ("dP_da", "float64", (1.5, 300)),
        ("dP_da", "float64", (8.01006, 2.47579e215)),
        # The quotient of the derivative and the tail is 0 / 0.
        ("dlogQ_da", "float64", (3, 800)),
        ("dlogQ_da", "float32", (3, 800)),
        ("dlogQ_da", "float64", (1e-300, 1e300)),
        ("dlogP_da", "float64", (800, 3)),
        ("dlogP_da", "float64", (1e300, 1e-300)),
    ),
    recipes=by_name({_NAMES: lambda d: (d.a, d.x())}),
    typical=lambda size: by_name(
        {_NAMES: plane.gamma_draws(np.random.default_rng(0), size)}
    ),
)
