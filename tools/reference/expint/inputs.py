"""Where the exponential integrals are measured, and what they must meet there."""

import sys

import numpy as np

from tools.reference import plane
from tools.reference.draw import Draw
from tools.reference.family import Family, Mask, by_name, mapped, positive, regions_from
from tools.reference.plane import Arguments, Sampler
from tools.reference.ulps import Floats

_MAX = sys.float_info.max


def _any_x(draw: Draw) -> Floats:
    """With weight on both sides of 1, where the methods meet and cancel most."""
    return draw.mix(
        draw.log_uniform(draw.mix(draw.tiny, 1e-20), 1),
        draw.log_uniform(1e-3, 100),
        draw.uniform(0, 2),
        draw.near(draw.mix(1, 1, 1.5, 2 ** draw.integers(1, 6))),
        draw.depth(),
    )


def _low_orders(draw: Draw) -> Arguments:
    by_zero = draw.sign() * draw.log_uniform(draw.mix(draw.tiny, 1e-20), 0.5)
    return draw.mix(draw.uniform(-1, 3), draw.uniform(0, 3), by_zero), _any_x(draw)


def _higher_orders(draw: Draw) -> Arguments:
    p = draw.mix(draw.uniform(3, 30), draw.log_uniform(20, draw.mix(1e3, 1e20)))
    return p, draw.mix(_any_x(draw), _any_x(draw), p * draw.log_uniform(0.01, 10))


def _whole_orders(draw: Draw) -> Arguments:
    large = np.floor(draw.log_uniform(20, draw.mix(1e3, 1e10)))
    return draw.mix(draw.integers(0, 3), draw.integers(0, 25), large), _any_x(draw)


def _near_whole_orders(draw: Draw) -> Arguments:
    whole = draw.mix(draw.integers(1, 3), draw.integers(-25, 25))
    return draw.mix(whole, draw.near(whole), draw.near(whole + 0.5)), _any_x(draw)


def _negative_orders(draw: Draw) -> Arguments:
    """Just under a power of two, 1 - p is rounded."""
    under = 2 ** draw.integers(0, 9) - draw.uniform(0, 1)
    rounded = under, draw.x_at_depth(under, draw.depth())
    b, x = draw.mix(plane.typical(draw), plane.borders(draw), rounded)
    return -b, x


def _balanced(draw: Draw) -> Arguments:
    """A large negative order with x near -p / e, where E_p is in range."""
    b = draw.log_uniform(10, draw.mix(1e4, 1e3 / draw.eps))
    return -b, b * np.exp(draw.sign() * draw.depth() / b - 1)


def _whole_range(draw: Draw) -> Arguments:
    p, x = plane.whole_range(draw)
    return draw.sign() * p, x


def _real_order(p: Floats, x: Floats) -> Mask:
    return np.isfinite(p) & positive(x)


_WHOLE: dict[str, Sampler] = {"whole orders": _whole_orders}
_ORDERS: dict[str, Sampler] = {
    "-1 < p < 3": _low_orders,
    "p > 3": _higher_orders,
    "near whole orders": _near_whole_orders,
    "p < 0": _negative_orders,
    "p < 0, x near -p/e": _balanced,
    "whole range": _whole_range,
}

_HARD_INPUTS: tuple[tuple[str, str, tuple[float, ...]], ...] = (
    # The order is truncated, or digits are lost near a whole one.
    ("expint", "float64", (1.5, 1)),
    ("expint", "float64", (2.000001, 3.2)),
    ("expint", "float64", (2.000001, 0.9)),
    ("expint", "float64", (151, 150)),
    # A factor leaves the range though the result does not.
    ("expint", "float64", (200.5, 0.01)),
    ("expint", "float64", (-1000, 368)),
    ("expint", "float64", (0.04, 1e-320)),
    ("expint_scaled", "float64", (1, 800)),
    ("expint_scaled", "float64", (_MAX, _MAX)),
    ("expint_scaled", "float64", (-_MAX, _MAX)),
    ("expn", "float64", (3, 720)),
    ("expn", "float64", (2.0**32 + 1, 1)),
    ("exp1", "float64", (5e-324,)),
    # The rounding of 1 - p is magnified.
    ("expint", "float64", (0.1, 1e-300)),
    ("expint", "float64", (-7.3, 1e-30)),
    # -p / x is a convergent of e, so the exponent cancels by 2^105.
    ("expint", "float64", (-2124008553358849.0 * 2**50, 781379079653017.0 * 2**50)),
)


def _typical(size: int) -> dict[str, tuple[Floats, ...]]:
    rng = np.random.default_rng(0)
    x = np.exp(rng.uniform(np.log(1e-3), np.log(50), size))
    p = rng.uniform(0, 21, size)
    groups: dict[str, tuple[Floats, ...]] = {
        "expint expint_scaled": (p, x),
        "expn": (np.floor(p), x),
        "exp1": (x,),
    }
    return by_name(groups)


FAMILY = Family(
    regions_from(
        [
            ("expint expint_scaled", _real_order, _ORDERS | _WHOLE),
            ("expn", _real_order, _WHOLE),
            ("exp1", positive, mapped({"any x": _whole_orders}, lambda n, x: [x])),
        ]
    ),
    bounds=by_name({"expint expint_scaled expn exp1": 8}),
    ranges={},
    hard_inputs=_HARD_INPUTS,
    recipes=by_name(
        {
            "expint expint_scaled": lambda d: (d.signed_a(), d.x()),
            "expn": lambda d: (d.a, d.x()),
            "exp1": lambda d: (d.x(),),
        }
    ),
    typical=_typical,
)
