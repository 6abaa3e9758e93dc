"""Samplers of (a, x), and of intervals in x."""

from collections.abc import Callable, Sequence

import numpy as np

from tools.reference.draw import Draw
from tools.reference.ulps import Floats

Arguments = Sequence[Floats] | Floats
Sampler = Callable[[Draw], Arguments]


def _centre(draw: Draw, a: Floats) -> Floats:
    return draw.x_at_depth(a, draw.uniform(0, 5) ** 2 / 2)


def _anywhere(draw: Draw, a: Floats) -> Floats:
    return draw.mix(_centre(draw, a), draw.x_at_depth(a, draw.depth()))


def tiny_shape(draw: Draw) -> Arguments:
    a = draw.log_uniform(draw.mix(draw.tiny, 1e-20), 1e-3)
    small = draw.log_uniform(draw.tiny, 1)
    return a, draw.mix(small, draw.uniform(0, 3), draw.log_uniform(1e-3, 750))


def unit_square(draw: Draw) -> Arguments:
    a = draw.mix(draw.uniform(0, 1), draw.log_uniform(1e-3, 1))
    x = draw.log_uniform(draw.mix(draw.tiny, 1e-6), 1)
    return a, draw.mix(draw.uniform(0, 1), x)


def small_shape_centre(draw: Draw) -> Arguments:
    a = draw.mix(draw.uniform(0, 12), draw.uniform(0, 3))
    return a, draw.mix(_centre(draw, a), draw.uniform(0, 2 * a + 3))


def small_shape_tails(draw: Draw) -> Arguments:
    a = draw.mix(draw.uniform(0, 12), draw.log_uniform(1e-3, 12))
    return a, draw.x_at_depth(a, draw.depth())


def medium_shape_centre(draw: Draw) -> Arguments:
    a = draw.log_uniform(12, draw.mix(100, 1e4))
    return a, _centre(draw, a)


def medium_shape_tails(draw: Draw) -> Arguments:
    a = draw.log_uniform(12, 1e4)
    return a, draw.x_at_depth(a, draw.depth())


def large_shape(draw: Draw) -> Arguments:
    # Past 1e3 / eps^2, one ulp of x spans the whole distribution.
    a = draw.log_uniform(1e4, draw.mix(1e9, 1e3 / draw.eps**2))
    return a, _anywhere(draw, a)


def half_integers(draw: Draw) -> Arguments:
    a = np.round(draw.log_uniform(0.6, 400)) / 2
    x = _anywhere(draw, a)
    return a, draw.mix(x, x, np.ceil(2 * x) / 2)


def borders(draw: Draw) -> Arguments:
    """Both sides of the lines on which incgam, or the paper, changes method."""
    edge = draw.near(draw.mix(0.5, 1, 1, 2, 12, 12, 2 ** draw.integers(2, 20)))
    small, medium = draw.log_uniform(1e-3, 12), draw.log_uniform(12, 5e3)
    diagonal = draw.log_uniform(0.5, 1e3)
    return draw.mix(
        (edge, _anywhere(draw, edge)),
        (edge, edge * draw.near(draw.mix(0.3, 1, 2.35))),
        (small, draw.near(draw.mix(1, 1, 0.5, 1.5))),
        (medium, medium * draw.near(draw.mix(0.3, 2.35))),
        (diagonal, draw.near(diagonal)),
    )


def finite_sums(draw: Draw) -> Arguments:
    """Whole and half-whole a, on both sides of the limits of their sums."""
    short = draw.integers(1, 16) / 2
    a = draw.mix(short, short, draw.integers(16, 66) / 2)
    limit = draw.near(draw.mix(36, 1, a))
    return a, draw.mix(_centre(draw, a), _anywhere(draw, a), draw.uniform(0, 40), limit)


def anchored(draw: Draw) -> Arguments:
    """The longest steps from an anchor, and both sides of where anchors are used."""
    a = draw.mix(draw.uniform(0, 12), draw.log_uniform(2e-8, 12), draw.uniform(12, 50))
    a = draw.mix(a, a, np.ceil(2 * a) / 2, draw.near(draw.mix(2.0**-25, 1, 12, 50)))
    mantissa, power = np.frexp(draw.mix(_centre(draw, a), draw.uniform(0, 32 + a)))
    halfway = draw.ulps_from(np.ldexp(np.floor(512 * mantissa) + 0.5, power - 9))
    edge = draw.mix(2.0**-25, 1 - 2.0**-10, 32, a + 24, np.abs(a - 24), 2.35 * a)
    return a, draw.mix(halfway, halfway, draw.near(edge))


def diagonal(draw: Draw) -> Arguments:
    """Where the series and the fraction converge slowest, and so round most."""
    a = draw.mix(draw.uniform(0.5, 12), draw.uniform(7, 12))
    return a, np.abs(a + draw.uniform(-1, 1) * draw.mix(0.1, 1, np.sqrt(a)))


def whole_range(draw: Draw) -> Arguments:
    a, x = draw.any_positive(), draw.any_positive()
    ordinary = draw.log_uniform(1e-3, 1e3)
    return draw.mix((a, x), (a, x), (a, draw.near(a)), (a, ordinary), (ordinary, x))


def past_underflow(draw: Draw) -> Arguments:
    a = draw.log_uniform(draw.mix(1e-3, 1), draw.mix(1e6, 1e30, draw.huge))
    far = draw.x_at_depth(a, draw.log_uniform(draw.underflow, 1e7))
    return a, draw.mix(far, a * draw.log_uniform(1e-3, 1e3), a * draw.uniform(0, 3))


def negative_shape(draw: Draw) -> Arguments:
    a = -draw.mix(draw.uniform(0, 2), draw.uniform(0, 30), draw.log_uniform(1e-3, 500))
    return a, _x_for_negative_shape(draw, a)


def negative_integers(draw: Draw) -> Arguments:
    whole = -draw.mix(draw.integers(1, 4), draw.integers(1, 60))
    by_zero = -draw.mix(0, draw.log_uniform(draw.mix(draw.tiny, 1e-20), 0.1))
    a = draw.mix(whole, draw.near(whole), draw.near(whole + 0.5), by_zero)
    return a, _x_for_negative_shape(draw, a)


def _x_for_negative_shape(draw: Draw, a: Floats) -> Floats:
    up_to_overflow = np.exp(-draw.depth() / np.maximum(-a, 1))
    return draw.mix(up_to_overflow, draw.uniform(0, 3), draw.log_uniform(1e-3, 750))


def negative_whole_range(draw: Draw) -> Arguments:
    a, x = whole_range(draw)
    return -a, x


def finite_band_near_one(draw: Draw) -> Arguments:
    """Large |a| with x so close to 1 that x^a is finite; for either sign of a."""
    a = draw.sign() * draw.log_uniform(10, draw.mix(1e4, 1e4 / draw.eps))
    return a, np.exp(draw.sign() * draw.depth() / a)


def finite_band_beyond_shape(draw: Draw) -> Arguments:
    """Large a with x > a such that x^(a-1) e^-x is finite, up to overflow."""
    a = draw.log_uniform(100, draw.mix(1e4, 10 / draw.eps))
    level = draw.sign() * draw.depth()
    x = 2 * a * np.log(a)
    for _ in range(40):
        x = (a - 1) * np.log(np.maximum(x, a)) - level
    overflow = draw.uniform(0.9, 1.1) * (171.6 if draw.huge > 1e39 else 35.0)
    return draw.mix((a, x), (a, x), (overflow, overflow * draw.log_uniform(0.2, 5)))


def typical(draw: Draw) -> Arguments:
    """A blend of the regions in which the results are not saturated."""
    a = draw.log_uniform(0.1, 1e4)
    blend = (tiny_shape, unit_square, small_shape_centre, large_shape, borders)
    return draw.mix((a, _anywhere(draw, a)), *(sampler(draw) for sampler in blend))


def adjacent_ends(draw: Draw) -> Arguments:
    a, x = typical(draw)
    return a, x, draw.ulps_from(x, 16)


def close_ends(draw: Draw) -> Arguments:
    """Gaps from an ulp to several times the distance in which the density changes."""
    a, x = typical(draw)
    scale = 1 / (1 + np.abs(x - a) + np.sqrt(a))
    gap = scale * draw.log_uniform(draw.mix(draw.eps, 1e-3, 0.05), 8)
    return a, x, x * np.exp(draw.sign() * gap)


def distant_ends(draw: Draw) -> Arguments:
    a, x = typical(draw)
    scaled = x * draw.log_uniform(1e-9, 1e9)
    other = draw.mix(_centre(draw, a), _anywhere(draw, a), scaled, draw.mix(0, np.inf))
    return draw.mix((a, x, other), (a, other, x))


def ends_in_whole_range(draw: Draw) -> Arguments:
    a, x = whole_range(draw)
    return a, x, draw.mix(draw.any_positive(), draw.near(x))


def gamma_draws(
    rng: np.random.Generator, size: int, low: float = 0.1, high: float = 1e3
) -> tuple[Floats, Floats]:
    """A log-uniform a and an x drawn from its distribution, as in ordinary use."""
    a = np.exp(rng.uniform(np.log(low), np.log(high), size))
    return a, rng.gamma(a)
