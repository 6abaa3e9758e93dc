"""Where P, Q and their relatives are measured, and what they must meet there."""

from collections.abc import Iterator

import numpy as np

from tools.reference import plane, probabilities
from tools.reference.central.hard_inputs import HARD_INPUTS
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
from tools.reference.plane import Sampler
from tools.reference.ulps import Floats


def _real_shape(a: Floats, x: Floats) -> Mask:
    return np.isfinite(a) & positive(x)


def _probability_pair(a: Floats, p: Floats, q: Floats) -> Mask:
    return positive(a, p, q) & (np.maximum(p, q) <= 1) & (np.abs(p + q - 1) < 2e-7)


def _log_probability(a: Floats, log_p: Floats) -> Mask:
    return positive(a, -log_p)


def _ends(a: Floats, x0: Floats, x1: Floats) -> Mask:
    return positive(a) & (x0 >= 0) & (x1 >= 0)


def _log_of(p: Floats, q: Floats) -> Floats:
    return np.where(p < q, np.log(p), np.log1p(-q))


PLANE: dict[str, Sampler] = {
    "a < 1e-3": plane.tiny_shape,
    "a, x < 1": plane.unit_square,
    "a < 12, centre": plane.small_shape_centre,
    "a < 12, tails": plane.small_shape_tails,
    "12 < a < 1e4, centre": plane.medium_shape_centre,
    "12 < a < 1e4, tails": plane.medium_shape_tails,
    "a > 1e4": plane.large_shape,
    "half-integers": plane.half_integers,
    "borders": plane.borders,
    "finite sums": plane.finite_sums,
    "diagonal": plane.diagonal,
    "whole range": plane.whole_range,
}
_ANCHORS: dict[str, Sampler] = {"anchors": plane.anchored}
EXTENDED_PLANE = PLANE | {"past underflow": plane.past_underflow}
_FINITE_BANDS: dict[str, Sampler] = {
    "x near 1": plane.finite_band_near_one,
    "x near a ln x": plane.finite_band_beyond_shape,
}
_NEGATIVE_SHAPES: dict[str, Sampler] = {
    "a < 0": plane.negative_shape,
    "a near 0, -1, -2, ...": plane.negative_integers,
    "a < 0, whole range": plane.negative_whole_range,
}
_INTERVALS: dict[str, Sampler] = {
    "adjacent ends": plane.adjacent_ends,
    "close ends": plane.close_ends,
    "distant ends": plane.distant_ends,
    "whole range": plane.ends_in_whole_range,
}
_QUANTILES: dict[str, Sampler] = {
    "a < 1e-3": probabilities.tiny_shape,
    "1e-3 < a < 1": probabilities.shape_below_one,
    "1 < a < 12": probabilities.small_shape,
    "12 < a < 1e4": probabilities.medium_shape,
    "a > 1e4": probabilities.large_shape,
    "whole range": probabilities.whole_range,
}
_SHAPES: dict[str, Sampler] = {
    "x < 1e-3": probabilities.tiny_argument,
    "1e-3 < x < 12": probabilities.small_argument,
    "12 < x < 1e4": probabilities.medium_shape,
    "x > 1e4": probabilities.large_shape,
    "whole range": probabilities.whole_range,
}
_FAR_LOGS: dict[str, Sampler] = {"past underflow": probabilities.logs_past_underflow}
_STIRLING: dict[str, Sampler] = {
    "a < 30": lambda draw: [draw.mix(draw.uniform(0, 30), draw.log_uniform(1e-3, 30))],
    "whole range": lambda draw: [draw.any_positive()],
}


def typical_quantile(draw: Draw) -> Floats:
    return draw.mix(*(sampler(draw) for sampler in _QUANTILES.values()))


def _groups() -> Iterator[tuple[str, Domain, dict[str, Sampler]]]:
    yield "P Q", positive, PLANE | _ANCHORS
    quantiles = _QUANTILES | {"anchors": probabilities.anchored}
    yield "Pinv", probability, mapped(quantiles, lambda a, p, q: (a, p))
    yield "Qinv", probability, mapped(quantiles, lambda a, p, q: (a, q))
    yield "PQinv", _probability_pair, {"typical": typical_quantile}
    yield "D Pscaled Qscaled logP logQ dP_dx", positive, EXTENDED_PLANE
    yield "logP logQ", positive, _ANCHORS
    yield "logD", positive, EXTENDED_PLANE
    yield "gammastar", positive, _STIRLING
    erfc_values: dict[str, Sampler] = {"whole range": probabilities.erfc_values}
    yield "inverfc", lambda y: positive(y, 2 - y), erfc_values
    lower_logs = mapped(_QUANTILES, lambda a, p, q: (a, _log_of(p, q)))
    upper_logs = mapped(_QUANTILES, lambda a, p, q: (a, _log_of(q, p)))
    yield "logPinv", _log_probability, lower_logs | _FAR_LOGS
    yield "logQinv", _log_probability, upper_logs | _FAR_LOGS
    yield "Pinv_a", probability, mapped(_SHAPES, lambda x, p, q: (x, p))
    yield "Qinv_a", probability, mapped(_SHAPES, lambda x, p, q: (x, q))
    yield "lower upper", positive, PLANE | _FINITE_BANDS
    near_one: dict[str, Sampler] = {"any a, x near 1": plane.finite_band_near_one}
    yield "upper", _real_shape, _NEGATIVE_SHAPES | near_one
    yield "interval", _ends, _INTERVALS


def _typical(size: int) -> dict[str, tuple[Floats, ...]]:
    rng = np.random.default_rng(0)
    a, x = plane.gamma_draws(rng, size)
    p = rng.random(size)
    # Beyond a = 171 the unnormalised functions only overflow.
    low_a = 0.1 * (10 * a) ** 0.75
    groups: dict[str, tuple[Floats, ...]] = {
        "P Q PQ D logD Pscaled Qscaled logP logQ dP_dx": (a, x),
        "Pinv Qinv": (a, p),
        "PQinv": (a, p, 1 - p),
        "logPinv logQinv": (a, np.log(p)),
        "Pinv_a Qinv_a": (x, p),
        "lower upper": (low_a, rng.gamma(low_a)),
        "interval": (a, x, rng.gamma(a)),
        "gammastar": (a,),
        "inverfc": (2 * p,),
    }
    return by_name(groups)


FAMILY = Family(
    regions_from(_groups()),
    bounds=by_name(
        {
            "Pinv Qinv PQinv D": 1.5,
            "P Q dP_dx gammastar logPinv logQinv": 2,
            "logD logP logQ inverfc Pinv_a Qinv_a": 3,
            "Pscaled Qscaled lower": 6,
            "upper interval": 8,
        }
    ),
    ranges=by_name(
        {
            "P Q D": (0, 1),
            "logP logQ logD": (-np.inf, 0),
            "interval": (-1, 1),
            "inverfc": (-28, 28),
        }
    ),
    hard_inputs=HARD_INPUTS,
    recipes=by_name(
        {
            "P Q PQ logP logQ lower": lambda d: (d.a, d.x()),
            "D logD Pscaled Qscaled dP_dx": lambda d: (d.a, d.x()),
            "upper": lambda d: (d.signed_a(), d.x()),
            "Pinv Qinv Pinv_a Qinv_a": lambda d: (d.a, d.p()),
            "PQinv": lambda d: (d.a, *d.p_and_q()),
            "logPinv logQinv": lambda d: (d.a, d.log_p()),
            "interval": lambda d: (d.a, *d.ends()),
            "gammastar": lambda d: (d.a,),
            "inverfc": lambda d: (2 * d.p(),),
        }
    ),
    typical=_typical,
)
