"""Where the truncated law is measured, and what it must meet there."""

import sys
from math import inf

import numpy as np

from tools.reference import plane
from tools.reference.draw import Draw
from tools.reference.exact_draws import Draws
from tools.reference.family import Family, Mask, by_name, mapped, positive, regions_from
from tools.reference.plane import Arguments, Sampler
from tools.reference.ulps import Floats

_MAX = sys.float_info.max


def _far_ends(draw: Draw) -> Arguments:
    """Past underflow, with gaps from an ulp to many times the density's own scale."""
    a, x = plane.past_underflow(draw)
    gap = draw.log_uniform(draw.mix(1e-6, 0.05), 50) / (1 + np.abs(x - a))
    other = draw.mix(x * np.exp(gap), x * np.exp(-gap), draw.ulps_from(x))
    return a, x, draw.mix(other, other, other, draw.mix(0, inf))


def _nearly_all(draw: Draw) -> Arguments:
    a = draw.log_uniform(draw.mix(1e-3, 1), draw.mix(1e3, 1e3 / draw.eps**2))
    first, second = (draw.x_at_depth(a, draw.depth()) for _ in range(2))
    return a, first, draw.mix(second, second, draw.mix(0, inf))


def _small_shape(draw: Draw) -> Arguments:
    """Ends many binades apart, where the quantile magnifies errors most."""
    a = draw.log_uniform(draw.mix(draw.tiny, 1e-20, 1e-4, 1e-4), 1)
    first, second = (plane.tiny_shape(draw)[1] for _ in range(2))
    return a, first, draw.mix(second, second, second, draw.mix(0, inf))


def _in_order(a: Floats, first: Floats, second: Floats) -> Arguments:
    return a, np.minimum(first, second), np.maximum(first, second)


def _with_share(sampler: Sampler) -> Sampler:
    def sample(draw: Draw) -> Arguments:
        small = draw.log_uniform(draw.eps / 2, 1)
        tiny = np.exp(-draw.depth())
        p = draw.mix(draw.uniform(0, 1), draw.uniform(0, 1), small, 1 - small, tiny)
        return [*sampler(draw), p]

    return sample


def _has_mass(a: Floats, x0: Floats, x1: Floats) -> Mask:
    return positive(a) & (x0 >= 0) & (x0 < x1)


def _has_quantile(a: Floats, x0: Floats, x1: Floats, p: Floats) -> Mask:
    return _has_mass(a, x0, x1) & positive(p, 1 - p)


_ENDS = mapped(
    {
        "adjacent ends": plane.adjacent_ends,
        "close ends": plane.close_ends,
        "distant ends": plane.distant_ends,
        "past underflow": _far_ends,
        "mass near 1": _nearly_all,
        "a < 1": _small_shape,
        "whole range": plane.ends_in_whole_range,
    },
    _in_order,
)
_SHARES = {name: _with_share(sampler) for name, sampler in _ENDS.items()}

_HARD_INPUTS: tuple[tuple[str, str, tuple[float, ...]], ...] = (
    # The mass underflows, or cancels to 0.
    ("log_interval", "float64", (2.5, 800, 801)),
    ("log_interval", "float64", (10, 0.05, 0.1)),
    ("log_interval", "float64", (2, 1, 1 + 2**-52)),
    ("log_interval", "float64", (5e-324, 1, 2)),
    ("log_interval", "float64", (1e-300, 1e308, _MAX)),
    ("log_interval", "float64", (2, 5e-324, 1e-323)),
    ("interval_inv", "float64", (2.5, 800, 801, 0.5)),
    ("interval_inv", "float64", (2.5, 800, inf, 1 - 2**-53)),
    ("interval_inv", "float64", (500, 0, 1, 5e-324)),
    # The mass rounds to 1.
    ("log_interval", "float64", (50, 1, 200)),
    ("log_interval", "float64", (1e-250, 0, 0.5)),
    # The root magnifies an error in the tails hundreds of times.
    ("interval_inv", "float64", (1e-300, 1e-300, 1, 0.3)),
    ("interval_inv", "float64", (0.002, 1e-300, inf, 0.1)),
    # The logarithm of the tail overflows.
    ("log_interval", "float64", (_MAX, 0, 0.75)),
    ("interval_inv", "float64", (_MAX, 1, 2, 0.5)),
)


def _ordered_ends(draws: Draws) -> tuple[Floats, Floats]:
    """A few stay reversed."""
    first, second = draws.ends()
    swap = (first > second) & (draws.uniform(0, 1) < 0.95)
    return np.where(swap, second, first), np.where(swap, first, second)


def _typical(size: int) -> dict[str, tuple[Floats, ...]]:
    rng = np.random.default_rng(0)
    a, x = plane.gamma_draws(rng, size)
    law = tuple(_in_order(a, x, rng.gamma(a)))
    return {"log_interval": law, "interval_inv": (*law, rng.random(size))}


FAMILY = Family(
    regions_from(
        [("log_interval", _has_mass, _ENDS), ("interval_inv", _has_quantile, _SHARES)]
    ),
    bounds=by_name({"log_interval interval_inv": 8}),
    ranges={"log_interval": (-inf, 0)},
    hard_inputs=_HARD_INPUTS,
    recipes={
        "log_interval": lambda d: (d.a, *_ordered_ends(d)),
        "interval_inv": lambda d: (d.a, *_ordered_ends(d), d.p()),
    },
    typical=_typical,
)
