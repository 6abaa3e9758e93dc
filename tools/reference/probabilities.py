"""Samplers for the inverses: (a or x, p, q), the smaller of p and q being exact."""

import numpy as np

from tools.reference.draw import Draw
from tools.reference.plane import Arguments
from tools.reference.ulps import Floats


def _with_probability(draw: Draw, first: Floats) -> Floats:
    middle = draw.mix(draw.uniform(0, 0.5), draw.uniform(0, 0.5), draw.near(0.5))
    deep = np.exp(-draw.depth()) * draw.uniform(0.5, 1)
    tail = draw.mix(middle, middle, draw.log_uniform(draw.eps / 4, 0.5), deep)
    return draw.mix((first, tail, 1 - tail), (first, 1 - tail, tail))


def _with_small_root(draw: Draw, a: Floats) -> Arguments:
    """P is about x^a, so these have roots from underflow to about 10."""
    log_p = -a * draw.mix(draw.depth(), draw.log_uniform(1e-4, 10))
    return a, np.exp(log_p), -np.expm1(log_p)


def _often_half_integer(draw: Draw, a: Floats) -> Floats:
    return draw.mix(a, a, a, a, draw.ulps_from(np.round(2 * a) / 2, 1))


def tiny_shape(draw: Draw) -> Arguments:
    a = draw.log_uniform(draw.mix(draw.tiny, draw.eps / 100), 1e-3)
    q = a * np.exp(-draw.depth())
    return draw.mix(_with_small_root(draw, a), _with_small_root(draw, a), (a, 1 - q, q))


def shape_below_one(draw: Draw) -> Arguments:
    a = draw.mix(draw.uniform(0, 1), draw.log_uniform(1e-3, 1))
    a = _often_half_integer(draw, a)
    return draw.mix(_with_probability(draw, a), _with_small_root(draw, a))


def small_shape(draw: Draw) -> Arguments:
    return _with_probability(draw, _often_half_integer(draw, draw.log_uniform(1, 12)))


def medium_shape(draw: Draw) -> Arguments:
    return _with_probability(draw, _often_half_integer(draw, draw.log_uniform(12, 1e4)))


def large_shape(draw: Draw) -> Arguments:
    return _with_probability(draw, draw.log_uniform(1e4, draw.mix(1e9, 1e35)))


def whole_range(draw: Draw) -> Arguments:
    first, tail = draw.any_positive(), draw.any_positive()
    tail = np.where(tail < 0.5, tail, draw.uniform(0, 0.5))
    return draw.mix((first, tail, 1 - tail), (first, 1 - tail, tail))


def anchored(draw: Draw) -> Arguments:
    """The longest steps from a rounded probability, and the limits of that way."""
    a = draw.mix(draw.uniform(0.2, 1), draw.log_uniform(0.2, 50), draw.near(0.25))
    a = draw.mix(a, a, a, draw.near(draw.mix(1, 12, 2.0**50)))
    small = draw.mix(draw.uniform(0, 0.5), draw.log_uniform(2.0**-21, 0.5))
    mantissa, power = np.frexp(draw.mix(small, small, draw.near(2.0**-20)))
    small = draw.ulps_from(np.ldexp(np.floor(512 * mantissa) + 0.5, power - 9))
    return draw.mix((a, small, 1 - small), (a, 1 - small, small))


def tiny_argument(draw: Draw) -> Arguments:
    return _with_probability(draw, draw.log_uniform(draw.mix(draw.tiny, 1e-20), 1e-3))


def small_argument(draw: Draw) -> Arguments:
    x = draw.mix(draw.log_uniform(1e-3, 12), draw.uniform(0, 3))
    return _with_probability(draw, x)


def logs_past_underflow(draw: Draw) -> Arguments:
    """(a, log probability), with a often so large that the lower root is not 0."""
    depth = draw.log_uniform(draw.underflow / 2, draw.mix(1e6, 1e30, draw.huge))
    matched = depth / draw.mix(draw.depth(), draw.log_uniform(1e-20, 10))
    return draw.mix(matched, draw.log_uniform(1e-3, 1e6), draw.any_positive()), -depth


def erfc_values(draw: Draw) -> Arguments:
    _, p, _ = _with_probability(draw, draw.uniform(0, 1))
    return (2 * p,)
