"""Where the derivatives in a are measured, and what they must meet there."""

import numpy as np

from tools.reference import plane
from tools.reference.central.inputs import PLANE
from tools.reference.family import Family, positive, regions_from

FAMILY = Family(
    regions_from([("dP_da", positive, PLANE)]),
    bounds={"dP_da": 32},
    ranges={"dP_da": (-np.inf, 0)},
    hard_inputs=(
        # The series for the derivative cancels or never ends.
        ("dP_da", "float64", (1.5, 300)),
        ("dP_da", "float64", (8.01006, 2.47579e215)),
    ),
    recipes={"dP_da": lambda d: (d.a, d.x())},
    typical=lambda size: {"dP_da": plane.gamma_draws(np.random.default_rng(0), size)},
)
