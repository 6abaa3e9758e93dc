"""Samplers of (x, df, nc), of Marcum's (a, b, m), and for the inverses."""

import numpy as np

from tools.reference.draw import Draw
from tools.reference.plane import Arguments
from tools.reference.ulps import Floats


def _x_at_depth(draw: Draw, df: Floats, nc: Floats, depth: Floats) -> Floats:
    """The x, on a random side of the mean, where the tail is about exp(-depth)."""
    side = draw.sign()
    low, high = np.full_like(depth, 1e-200), np.full_like(depth, 700)
    for _ in range(30):  # bisect for the logarithm of the saddle point
        middle = np.sqrt(low) * np.sqrt(high)
        u = side * middle
        d = np.expm1(u)
        rest = np.where(middle < 1e-5, u * u / 2, d - u)
        is_short = nc * d * d + df * rest < 2 * depth
        low, high = np.where(is_short, middle, low), np.where(is_short, high, middle)
    q = np.exp(u)
    return np.where(middle < 0.1, df + nc + d * (df + nc * (2 + d)), q * (df + nc * q))


def _anywhere(draw: Draw, df: Floats, nc: Floats) -> Arguments:
    centre = draw.uniform(0, 5) ** 2 / 2
    depth = draw.mix(centre, centre, draw.log_uniform(1e-9, 1), draw.depth())
    return _x_at_depth(draw, df, nc, depth), df, nc


def _usual_df(draw: Draw) -> Floats:
    return draw.mix(draw.integers(1, 12), draw.uniform(0, 4), draw.log_uniform(1, 100))


def small_nc(draw: Draw) -> Arguments:
    nc = draw.mix(draw.uniform(0, 45), draw.log_uniform(1e-6, 10))
    return _anywhere(draw, _usual_df(draw), nc)


def medium_nc(draw: Draw) -> Arguments:
    return _anywhere(draw, _usual_df(draw), draw.log_uniform(30, 2e3))


def large_nc(draw: Draw) -> Arguments:
    nc = draw.log_uniform(2e3, draw.mix(1e9, 1e3 / draw.eps**2))
    return _anywhere(draw, draw.mix(1, 3, _usual_df(draw)), nc)


def large_df(draw: Draw) -> Arguments:
    df = draw.log_uniform(60, draw.mix(1e3, 1e9, 1e3 / draw.eps**2))
    return _anywhere(draw, df, df * draw.log_uniform(draw.mix(1e-12, 1e-2), 100))


def small_df(draw: Draw) -> Arguments:
    df, nc = (
        draw.log_uniform(draw.mix(draw.tiny, 1e-20, 1e-3), high) for high in (2, 30)
    )
    x = draw.log_uniform(draw.mix(draw.tiny, 1e-3), draw.mix(3, 2 * draw.underflow))
    return x, df, nc


def _from_saddle(width: Floats, df: Floats, q: Floats) -> Arguments:
    """The point with R = width / 2 whose saddle is at 1 / q."""
    return (width + df) / 2 * q, df, (width - df) / 2 / q


def border(draw: Draw) -> Arguments:
    """On both sides of R = 40, where the series is longest and the rule coarsest."""
    width = draw.mix(draw.near(80), draw.uniform(60, 100))
    df = width * draw.mix(draw.uniform(0, 1), draw.log_uniform(1e-4, 1))
    q = np.exp(draw.mix(draw.uniform(-1.5, 1.5), draw.uniform(-4, 4)))
    return _from_saddle(width, df, q)


def reach_of_circle(draw: Draw) -> Arguments:
    """Around the least R, the greatest df and the furthest pole of that series."""
    width = 2 * draw.mix(draw.uniform(19, 32), draw.log_uniform(20, 2e3))
    phase = draw.log_uniform(draw.mix(1e-8, 3e-4), 1e-2)  # mu^2 / R^3
    df = width * np.minimum(np.sqrt(phase * width / 2), draw.uniform(0.9, 1))
    pole = np.minimum(0.5, (2 / df**2) ** (1 / 3))
    pole *= draw.mix(draw.near(1), draw.uniform(0, 1.1), draw.log_uniform(1e-4, 1))
    return _from_saddle(width, df, np.exp(2 * draw.sign() * np.arcsinh(np.sqrt(pole))))


def early_peak(draw: Draw) -> Arguments:
    """A large df, with the mixture peaking early enough to be summed, or nearly."""
    df = draw.mix(draw.log_uniform(30, 450), draw.near(draw.mix(40, 400)))
    peak = draw.mix(draw.uniform(0, 12), draw.log_uniform(1e-3, 12))
    log_q = draw.mix(draw.uniform(-5, 5) / np.sqrt(df), draw.uniform(-3, 2))
    df = draw.mix(df, np.round(df))
    return _from_saddle(df + 4 * peak, df, np.exp(log_q))


def vast_centre(draw: Draw) -> Arguments:
    """One ulp spans the law, so x is the larger parameter and the other is the gap."""
    x = draw.log_uniform(1 / draw.eps**2, draw.huge)
    gap = np.sqrt(x) * draw.mix(draw.uniform(0, 8), draw.log_uniform(1e-20, 100))
    return draw.mix((x, gap, x), (x, x, gap))


def whole_range(draw: Draw) -> Arguments:
    x, df, nc = (
        draw.mix(draw.any_positive(), draw.any_positive(), draw.log_uniform(0.01, 100))
        for _ in range(3)
    )
    return draw.mix(x, x, x, draw.near(df + nc)), df, draw.mix(nc, nc, nc, nc, nc, 0)


def amplitudes(x: Floats, df: Floats, nc: Floats) -> Arguments:
    return np.sqrt(nc), np.sqrt(x), df / 2


def whole_range_of_amplitudes(draw: Draw) -> Arguments:
    b, m, a = whole_range(draw)
    vast = draw.log_uniform(1 / draw.eps, draw.huge / 100)
    small = draw.log_uniform(draw.tiny, 1)
    return draw.mix(
        (a, b, m),
        (vast, draw.mix(vast, draw.ulps_from(vast)), vast * draw.uniform(0, 40)),
        (
            draw.mix(a, small**0.5),
            small,
            draw.log_uniform(draw.mix(draw.tiny, 1e-4), 1),
        ),
    )


def _tail(draw: Draw) -> Floats:
    deep = np.exp(-draw.depth()) * draw.uniform(0.5, 1)
    near_one = 1 - draw.log_uniform(draw.eps, 0.5)
    return draw.mix(draw.uniform(0, 1), draw.uniform(0, 1), near_one, deep)


def usual_quantile(draw: Draw) -> Arguments:
    df = draw.mix(draw.integers(1, 6), draw.uniform(1, 2), draw.log_uniform(1, 100))
    return _tail(draw), df, draw.mix(draw.uniform(0, 50), draw.log_uniform(1e-3, 2e3))


def any_quantile(draw: Draw) -> Arguments:
    df, nc = (draw.log_uniform(1, draw.mix(10, 1e9, 1e35, draw.huge)) for _ in range(2))
    return _tail(draw), df, draw.mix(nc, nc, draw.any_positive())


def well_posed_parameter(draw: Draw) -> Arguments:
    """(x, the known parameter, p), with a root that is a fair share of x."""
    x = draw.log_uniform(10, draw.mix(200, 1e4, 1e20))
    p = np.minimum(_tail(draw), 1 - 0.5 * np.exp(-x / 50))
    return x, x * draw.mix(draw.uniform(0, 0.25), draw.log_uniform(1e-9, 0.25)), p
