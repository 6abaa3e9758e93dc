"""Where the densities are measured, and what they must meet there."""

import sys

import numpy as np

from tools.reference import plane
from tools.reference.central.inputs import EXTENDED_PLANE
from tools.reference.draw import Draw
from tools.reference.family import Family, by_name, positive, regions_from
from tools.reference.noncentral import inputs as noncentral
from tools.reference.plane import Arguments, Sampler
from tools.reference.ulps import Floats

_MAX = sys.float_info.max
_NONCENTRAL = "ncx2_pdf ncx2_logpdf"


def _density_near_one(draw: Draw) -> Arguments:
    """Large logarithms cancel: ln a against ln x, or a ln x against ln x."""
    small = draw.log_uniform(draw.mix(draw.tiny, 1e-3), 1)
    near_one = 1 + draw.uniform(-3, 3) / (1 - np.log(small))
    return draw.mix((small * draw.log_uniform(0.1, 10), small), (near_one, small))


def _near_zero(draw: Draw) -> Arguments:
    """A tiny x can make up for a tiny df, or for e^(-nc/2)."""
    x = draw.log_uniform(draw.tiny, draw.mix(1, draw.tiny**0.9))
    nc = draw.mix(draw.uniform(0, 4 * draw.underflow), draw.log_uniform(draw.tiny, 10))
    rival = x * nc * draw.log_uniform(0.01, 100)
    return x, draw.mix(rival, draw.near(2), draw.uniform(0, 4), x), nc


_NEAR_ONE: dict[str, Sampler] = {"density near 1": _density_near_one}
_NEAR_ZERO: dict[str, Sampler] = {"x near 0": _near_zero}


def _typical(size: int) -> dict[str, tuple[Floats, ...]]:
    groups: dict[str, tuple[Floats, ...]] = {
        "log_density": plane.gamma_draws(np.random.default_rng(0), size),
        _NONCENTRAL: noncentral.FAMILY.typical(size)["ncx2_cdf"],
    }
    return by_name(groups)


FAMILY = Family(
    regions_from(
        [
            ("log_density", positive, EXTENDED_PLANE | _NEAR_ONE),
            (_NONCENTRAL, noncentral.is_law, noncentral.ALL_LAWS | _NEAR_ZERO),
        ]
    ),
    bounds=by_name({"log_density": 4, _NONCENTRAL: 16}),
    ranges=by_name({"log_density ncx2_logpdf": (-np.inf, np.inf)}),
    hard_inputs=(
        # The terms of the logarithm cancel.
        ("log_density", "float64", (5e15, 5e15)),
        ("log_density", "float32", (5e15, 5e15)),
        ("log_density", "float64", (1, 5e-324)),
        # The density, a / x or ln Gamma(a) is out of range.
        ("log_density", "float64", (5e-324, _MAX)),
        ("log_density", "float64", (0.001, 5e-324)),
        ("log_density", "float64", (_MAX, _MAX)),
        ("log_density", "float64", (_MAX, 5e-324)),
        # The scaled Bessel function underflows, or gives up.
        ("ncx2_logpdf", "float64", (1000, 1000, 1)),
        ("ncx2_logpdf", "float64", (11000, 6700, 4300)),
        ("ncx2_logpdf", "float64", (1e10, 4, 1e10)),
        ("ncx2_pdf", "float64", (1e10, 4, 1e10)),
        # Skellam's mass at 400, for two means of 5, is twice this density.
        ("ncx2_logpdf", "float64", (10, 802, 10)),
        # Half of a subnormal is not a double, and nc x underflows.
        ("ncx2_pdf", "float64", (5e-324, 5e-324, 1)),
        ("ncx2_pdf", "float64", (1.5e-323, 1, 1500)),
        ("ncx2_logpdf", "float64", (1, 5e-324, 1.5e-323)),
        # A sum or a square overflows.
        ("ncx2_logpdf", "float64", (_MAX, _MAX, _MAX)),
        ("ncx2_logpdf", "float64", (5e-324, _MAX, _MAX)),
        ("ncx2_pdf", "float64", (5e-324, _MAX, _MAX)),
        ("ncx2_pdf", "float64", (_MAX, 3e154, _MAX)),
    ),
    recipes=by_name(
        {"log_density": lambda d: (d.a, d.x()), _NONCENTRAL: noncentral.drawn_law}
    ),
    typical=_typical,
    floors=by_name({"log_density ncx2_logpdf": 1.0}),
)
