"""Where the distribution forms are measured, and what they must meet there."""

from collections.abc import Iterator

import numpy as np

from tools.reference import plane, probabilities
from tools.reference.central.inputs import typical_quantile
from tools.reference.draw import Draw
from tools.reference.family import (
    Domain,
    Family,
    Mask,
    by_name,
    mapped,
    positive,
    probability,
    regions_from,
)
from tools.reference.plane import Arguments, Sampler
from tools.reference.ulps import Floats


def _subnormal_halves(draw: Draw) -> Arguments:
    tiny, other = (draw.tiny * draw.log_uniform(1, 4 / draw.eps) for _ in range(2))
    ordinary = draw.mix(draw.uniform(0, 2.2), draw.log_uniform(1e-20, 30))
    return draw.mix((tiny, ordinary), (ordinary, tiny), (tiny, other))


def _subnormal_freedom(draw: Draw) -> Arguments:
    v = draw.tiny * draw.log_uniform(1, 4 / draw.eps)
    return v, v * draw.log_uniform(1e-3, 400)


def _vast_counts(draw: Draw) -> Arguments:
    k = draw.mix(draw.log_uniform(0.1 / draw.eps, 1e35), draw.ulps_from(2.0**53))
    return k, draw.mix(k, draw.x_at_depth(k, draw.depth()))


def _gamma_large_shape(draw: Draw) -> Arguments:
    rate = draw.mix(draw.log_uniform(1e-3, 1e3), draw.uniform(0.5, 2))
    a, x = plane.large_shape(draw)
    return rate, a, x / rate


def _gamma_tiny_product(draw: Draw) -> Arguments:
    rate, x = (draw.log_uniform(draw.tiny, draw.tiny**0.3) for _ in range(2))
    a = draw.mix(draw.uniform(0, 1.3), draw.log_uniform(1e-20, 1), 0.5, 1, draw.tiny)
    return rate, a, x


def _gamma_distribution(draw: Draw) -> Arguments:
    rate = draw.log_uniform(1e-3, 1e3)
    a, x = plane.typical(draw)
    return rate, a, x / rate


def _gamma_quantile(draw: Draw) -> Arguments:
    a, p, _ = typical_quantile(draw)
    return draw.log_uniform(1, 1e3), a, p


def _gamma_quantile_at_any_rate(draw: Draw) -> Arguments:
    a, p, _ = typical_quantile(draw)
    return draw.mix(draw.log_uniform(1e-3, 1), draw.any_positive()), a, p


def _gamma_quantile_past_underflow(draw: Draw) -> Arguments:
    """Pinv, which is about p^(1/a), underflows; divided by the rate, it may not."""
    rate = draw.log_uniform(draw.mix(draw.tiny, draw.eps), 1)
    a = draw.mix(draw.uniform(0, 1.1), draw.near(1), draw.log_uniform(1e-20, 1))
    depth = draw.uniform(draw.underflow - 50, draw.underflow - np.log(rate))
    return rate, a, np.exp(-a * depth)


def _any_argument(draw: Draw) -> Floats:
    samplers = (probabilities.tiny_argument, probabilities.whole_range)
    return draw.mix(typical_quantile(draw), *(sampler(draw) for sampler in samplers))


def _gamma_shape(draw: Draw) -> Arguments:
    rate = draw.log_uniform(1e-3, 1e3)
    x, p, _ = _any_argument(draw)
    return rate, p, x / rate


def _gamma_shape_at_tiny_product(draw: Draw) -> Arguments:
    rate, _, x = _gamma_tiny_product(draw)
    return rate, probabilities.small_argument(draw)[1], x


def _counts(draw: Draw) -> Arguments:
    """Probabilities so coarse that the rounding of pdtr moves no step across them."""
    mean = draw.log_uniform(1e-3, 0.01 / draw.eps**0.5)
    return draw.mix(draw.uniform(0, 0.99), np.exp(-draw.uniform(0, 50))), mean


def _finite_product(rate: Floats, a: Floats, x: Floats) -> Mask:
    return positive(rate, a, x) & (rate * x < np.inf)


def _count_above_one(p: Floats, mean: Floats) -> Mask:
    """Below 1, the error of pdtrik is that of k + 1, which is Qinv_a's."""
    return probability(mean, p) & (np.log(p) > np.log1p(mean) - mean)


def _groups() -> Iterator[tuple[str, Domain, dict[str, Sampler]]]:
    points: dict[str, Sampler] = {
        "all methods": plane.typical,
        "finite sums": plane.finite_sums,
    }
    quantiles: dict[str, Sampler] = {"typical": typical_quantile}
    arguments: dict[str, Sampler] = {"typical": _any_argument}
    doubled = mapped(points, lambda a, x: (2 * a, 2 * x))
    yield "chdtr chdtrc", positive, doubled | {"subnormal": _subnormal_halves}
    doubled = mapped(quantiles, lambda a, p, q: (2 * a, q))
    yield "chdtri", probability, doubled | {"subnormal": _subnormal_freedom}
    by_p = mapped(arguments, lambda x, p, q: (p, x))
    yield "chdtriv", lambda p, x: probability(x, p), by_p
    yield "pdtr pdtrc", positive, points | {"vast counts": _vast_counts}
    yield "pdtri", probability, mapped(quantiles, lambda a, p, q: (a, q))
    yield "pdtrik", _count_above_one, by_p
    products: dict[str, Sampler] = {
        "all methods": _gamma_distribution,
        "large shape": _gamma_large_shape,
        "tiny product": _gamma_tiny_product,
    }
    yield "gdtr gdtrc", _finite_product, products
    rates: dict[str, Sampler] = {
        "typical": _gamma_quantile,
        "any rate": _gamma_quantile_at_any_rate,
        "past underflow": _gamma_quantile_past_underflow,
    }
    yield "gdtrix", probability, rates
    turned = mapped(rates, lambda x, a, p: (p, a, x))
    yield "gdtria", lambda p, a, x: probability(x, a, p), turned
    products = {"typical": _gamma_shape, "tiny product": _gamma_shape_at_tiny_product}
    yield "gdtrib", lambda r, p, x: _finite_product(r, 1 - p, x) & (p > 0), products
    counts: dict[str, Sampler] = {"between steps": _counts}
    yield "poisson_ppf poisson_isf", lambda p, mean: probability(mean, p), counts


def _typical(size: int) -> dict[str, tuple[Floats, ...]]:
    rng = np.random.default_rng(0)
    a, x = plane.gamma_draws(rng, size)
    p, rate = rng.random(size), rng.uniform(0.5, 2, size)
    groups: dict[str, tuple[Floats, ...]] = {
        "chdtr chdtrc": (2 * a, 2 * x),
        "chdtri": (2 * a, p),
        "pdtr pdtrc": (np.floor(a), x),
        "pdtri": (np.floor(a), p),
        "chdtriv pdtrik poisson_ppf poisson_isf": (p, a),
        "gdtr gdtrc": (rate, a, x / rate),
        "gdtrix": (rate, a, p),
        "gdtria": (p, a, x),
        "gdtrib": (rate, p, a),
    }
    return by_name(groups)


FAMILY = Family(
    regions_from(_groups()),
    bounds=by_name(
        {
            "chdtr chdtrc pdtr pdtrc chdtri pdtri": 2,
            "gdtr gdtrc gdtrix gdtria gdtrib chdtriv": 3,
            "pdtrik": 4,
            "poisson_ppf poisson_isf": 0,
        }
    ),
    ranges=by_name({"chdtr chdtrc pdtr pdtrc gdtr gdtrc": (0, 1)}),
    hard_inputs=(
        # The root underflows before it is divided by the rate.
        ("gdtrix", "float64", (1e-300, 0.5, 1e-160)),
        # The product, the half or the next count is no double.
        ("gdtrc", "float64", (0.1, 1, 7000)),
        ("gdtr", "float64", (1e-200, 1e-3, 1e-200)),
        ("chdtr", "float64", (1, 5e-324)),
        ("chdtrc", "float64", (5e-324, 1e-200)),
        ("pdtr", "float64", (2.0**53, 2.0**53)),
        # 1 - q rounds to 1.
        ("poisson_isf", "float64", (1e-20, 5)),
    ),
    recipes=by_name(
        {
            "chdtr chdtrc pdtr pdtrc": lambda d: (d.a, d.x()),
            "chdtri pdtri": lambda d: (d.a, d.p()),
            "chdtriv pdtrik": lambda d: (d.p(), d.x()),
            "poisson_ppf poisson_isf": lambda d: (d.p(), d.a * d.binades(0, 20)),
            "gdtr gdtrc": lambda d: (d.rate(), d.a, d.x()),
            "gdtrix": lambda d: (d.rate(), d.a, d.p()),
            "gdtria": lambda d: (d.p(), d.a, d.rate()),
            "gdtrib": lambda d: (d.rate(), d.p(), d.a),
        }
    ),
    typical=_typical,
)
