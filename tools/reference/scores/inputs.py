"""Where the normal score and its inverse are measured, and what they must meet."""

import math
from collections.abc import Callable
from statistics import NormalDist

import numpy as np

from tools.reference import plane
from tools.reference.central.inputs import EXTENDED_PLANE
from tools.reference.draw import Draw
from tools.reference.exact_draws import Array, Draws
from tools.reference.family import Family, Mask, positive, regions_from
from tools.reference.plane import Arguments, Sampler
from tools.reference.scores.hard_inputs import HARD_INPUTS
from tools.reference.ulps import Floats

_erfc = np.vectorize(math.erfc, otypes=[float])
_quantile = np.vectorize(NormalDist().inv_cdf, otypes=[float])


def _has_score(a: Floats, x: Floats, p_zero: Floats) -> Mask:
    at_zero = (x == 0) & (p_zero > 0)
    return positive(a, 1 - p_zero) & (positive(x) | at_zero) & (p_zero >= 0)


def _has_root(a: Floats, z: Floats, p_zero: Floats) -> Mask:
    return positive(a, 1 - p_zero) & np.isfinite(z) & (p_zero >= 0)


def _some_p_zero(draw: Draw) -> Floats:
    tiny = draw.log_uniform(draw.mix(draw.tiny, 1e-20), 1e-3)
    near_one = 1 - draw.log_uniform(draw.eps / 2, 0.1)
    usual = draw.uniform(0, draw.mix(0.3, 1))
    return draw.mix(usual, usual, tiny, draw.near(0.5), near_one)


def _any_p_zero(draw: Draw) -> Floats:
    return draw.mix(0, _some_p_zero(draw))


def _with_p_zero(sampler: Sampler) -> Sampler:
    return lambda draw: (*sampler(draw), _any_p_zero(draw))


def _fitted(draw: Draw) -> Arguments:
    a = draw.log_uniform(0.5, 10)
    x = draw.x_at_depth(a, draw.uniform(0, 2.5) ** 2 / 2)
    return a, x, draw.mix(0, draw.uniform(0, 0.3))


def _zeros(draw: Draw) -> Arguments:
    return draw.any_positive(), draw.uniform(0, 0), _some_p_zero(draw)


def _tail_beside_p_zero(draw: Draw) -> Arguments:
    a, depth = draw.log_uniform(1, 1e4), draw.depth()
    return a, draw.x_at_depth(a, depth), np.exp(draw.uniform(-8, 3) - depth)


def _vast_shape(draw: Draw) -> Floats:
    return draw.huge / draw.log_uniform(1, draw.mix(1e3, 1e12))


def _overflowing_logarithm(draw: Draw) -> Arguments:
    a = _vast_shape(draw)
    return a, draw.mix(a * draw.uniform(0, 1), draw.any_positive()), _any_p_zero(draw)


def _scores_for(shapes: Callable[[Draw], Floats]) -> Sampler:
    def sampler(draw: Draw) -> Arguments:
        size = draw.mix(
            draw.uniform(0, 3), draw.uniform(0, 9), np.sqrt(2 * draw.depth())
        )
        return shapes(draw), draw.sign() * size, _any_p_zero(draw)

    return sampler


def _near_p_zero(draw: Draw) -> Arguments:
    p_zero = np.clip(_some_p_zero(draw), draw.tiny, 1 - draw.eps)
    z = _quantile(p_zero)
    z = draw.mix(draw.near(z), z + draw.log_uniform(draw.eps, 1))
    return draw.log_uniform(0.1, 1e3), z, p_zero


def _past_underflow(draw: Draw) -> Arguments:
    """Often with an a so large that the lower root is not 0."""
    a = draw.mix(draw.log_uniform(1e-3, draw.mix(1e4, draw.huge)), _vast_shape(draw))
    matched = np.sqrt(a) * np.sqrt(2 * draw.mix(draw.depth(), draw.uniform(0, 1500)))
    size = draw.mix(
        matched,
        np.sqrt(a) * draw.log_uniform(1e-20, 10),
        draw.log_uniform(30, draw.mix(50, 1e3, 2 * math.sqrt(draw.huge))),
    )
    return a, draw.sign() * size, draw.mix(0, _any_p_zero(draw))


def _whole_range(draw: Draw) -> Arguments:
    return draw.any_positive(), draw.sign() * draw.any_positive(), _any_p_zero(draw)


_SCORES: dict[str, Sampler] = {
    "fitted shapes": _fitted,
    **{name: _with_p_zero(sampler) for name, sampler in EXTENDED_PLANE.items()},
    "x = 0": _zeros,
    "P near p_zero": _tail_beside_p_zero,
    "ln P overflows": _overflowing_logarithm,
}
_ROOTS: dict[str, Sampler] = {
    "fitted shapes": lambda draw: (
        draw.log_uniform(0.5, 10),
        draw.uniform(-3, 3),
        draw.mix(0, draw.uniform(0, 0.3)),
    ),
    "a < 1e-3": _scores_for(lambda d: d.log_uniform(d.mix(d.tiny, 1e-20), 1e-3)),
    "1e-3 < a < 1": _scores_for(lambda d: d.log_uniform(d.mix(1e-3, 0.3), 1)),
    "1 < a < 12": _scores_for(lambda d: d.log_uniform(1, d.mix(2, 12))),
    "12 < a < 1e4": _scores_for(lambda d: d.log_uniform(12, 1e4)),
    "a > 1e4": _scores_for(lambda d: d.log_uniform(1e4, d.mix(1e9, 1e35))),
    "Phi(z) near p_zero": _near_p_zero,
    "past underflow": _past_underflow,
    "whole range": _whole_range,
}


def _root_floor(x: Floats, a: Floats, z: Floats, p_zero: Floats) -> Floats:
    """x times the factor by which it magnifies an error in the smaller normal tail.

    The gamma tail magnifies by up to 1/a, though never by more than |ln x| allows.
    Taking p_zero away magnifies by the normal tail over what is left.
    """
    tail = 0.5 * _erfc(np.abs(z) / math.sqrt(2))
    left = np.where(z > 0, (1 - p_zero) - tail, tail - p_zero)
    cancellation = np.fmax(tail / np.maximum(left, tail * 2.0**-60), 1)
    slope = np.clip(1 / a, 1, np.maximum(-1.5 * np.log(x), 1))
    return x * slope * np.where(p_zero > 0, cancellation, 1)


def _recipe_p_zero(d: Draws) -> Array:
    return d.either(np.zeros(d.size), d.uniform(0, 0.3), d.p())


def _recipe_z(d: Draws) -> Array:
    size = d.mixed(d.uniform(0, 3), d.uniform(0, 3), d.uniform(0, 50), d.anywhere())
    return d.either(size, -size)


def _typical(size: int) -> dict[str, tuple[Floats, ...]]:
    rng = np.random.default_rng(0)
    a, x = plane.gamma_draws(rng, size)
    p_zero = rng.uniform(0, 0.3, size)
    return {
        "normal_score": (a, x, p_zero),
        "normal_score_inv": (a, rng.standard_normal(size), p_zero),
    }


FAMILY = Family(
    regions_from(
        [("normal_score", _has_score, _SCORES), ("normal_score_inv", _has_root, _ROOTS)]
    ),
    bounds={"normal_score": 4, "normal_score_inv": 4},
    ranges={"normal_score": (-1e156, 1e155)},
    hard_inputs=HARD_INPUTS,
    recipes={
        "normal_score": lambda d: (d.a, d.x(), _recipe_p_zero(d)),
        "normal_score_inv": lambda d: (d.a, _recipe_z(d), _recipe_p_zero(d)),
    },
    typical=_typical,
    floors={"normal_score": 1.0, "normal_score_inv": _root_floor},
)
