"""The named regions in which each function's error is measured."""

import zlib
from collections.abc import Callable, Iterator
from dataclasses import dataclass

import numpy as np
from numpy.typing import DTypeLike, NDArray

from tools.reference import plane, probabilities
from tools.reference.draw import Draw
from tools.reference.plane import Arguments, Sampler
from tools.reference.ulps import Floats

Mask = NDArray[np.bool_]
Domain = Callable[..., Mask]


@dataclass(frozen=True)
class Region:
    """Inputs shared by `functions`; `domain` tells where they have a true value."""

    name: str
    functions: tuple[str, ...]
    sampler: Sampler
    domain: Domain

    @property
    def is_core(self) -> bool:
        """P, Q and their inverses get the largest samples."""
        return self.functions[0] in ("P", "Pinv", "Qinv")

    def sample(self, count: int, dtype: DTypeLike, seed: int = 0) -> Floats:
        """`count` points of the given dtype, with one row for each argument."""
        key = zlib.crc32(f"{self.functions[0]} {self.name}".encode())
        points = self._draw([key, seed], count, dtype)
        while points.shape[1] < count:
            more = self._draw([key, seed, points.shape[1]], count + 100, dtype)
            points = np.hstack([points, more])
        return np.ascontiguousarray(points[:, :count])

    def _draw(self, seed: list[int], count: int, dtype: DTypeLike) -> Floats:
        with np.errstate(all="ignore"):
            points = np.array(self.sampler(Draw(seed, count, dtype))).astype(dtype)
        return points[:, self.domain(*points)]


def _positive(*values: Floats) -> Mask:
    return np.all([(value > 0) & (value < np.inf) for value in values], axis=0)


def _real_shape(a: Floats, x: Floats) -> Mask:
    return np.isfinite(a) & _positive(x)


def _probability(*arguments: Floats) -> Mask:
    return _positive(*arguments, 1 - arguments[-1])


def _probability_pair(a: Floats, p: Floats, q: Floats) -> Mask:
    return _positive(a, p, q) & (np.maximum(p, q) <= 1) & (np.abs(p + q - 1) < 2e-7)


def _log_probability(a: Floats, log_p: Floats) -> Mask:
    return _positive(a, -log_p)


def _ends(a: Floats, x0: Floats, x1: Floats) -> Mask:
    return _positive(a) & (x0 >= 0) & (x1 >= 0)


def _log_of(p: Floats, q: Floats) -> Floats:
    return np.where(p < q, np.log(p), np.log1p(-q))


_PLANE: dict[str, Sampler] = {
    "a < 1e-3": plane.tiny_shape,
    "a, x < 1": plane.unit_square,
    "a < 12, centre": plane.small_shape_centre,
    "a < 12, tails": plane.small_shape_tails,
    "12 < a < 1e4, centre": plane.medium_shape_centre,
    "12 < a < 1e4, tails": plane.medium_shape_tails,
    "a > 1e4": plane.large_shape,
    "half-integers": plane.half_integers,
    "borders": plane.borders,
    "whole range": plane.whole_range,
}
_EXTENDED_PLANE = _PLANE | {"past underflow": plane.past_underflow}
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


def _mapped(
    samplers: dict[str, Sampler], convert: Callable[..., Arguments]
) -> dict[str, Sampler]:
    def composed(sampler: Sampler) -> Sampler:
        return lambda draw: convert(*sampler(draw))

    return {name: composed(sampler) for name, sampler in samplers.items()}


def _typical_quantile(draw: Draw) -> Floats:
    return draw.mix(*(sampler(draw) for sampler in _QUANTILES.values()))


def _gamma_distribution(draw: Draw) -> Arguments:
    rate = draw.log_uniform(1e-3, 1e3)
    a, x = plane.typical(draw)
    return rate, a, x / rate


def _gamma_quantile(draw: Draw) -> Arguments:
    a, p, _ = _typical_quantile(draw)
    return draw.log_uniform(1, 1e3), a, p


def _gamma_quantile_at_any_rate(draw: Draw) -> Arguments:
    a, p, _ = _typical_quantile(draw)
    return draw.mix(draw.log_uniform(1e-3, 1), draw.any_positive()), a, p


def _gamma_quantile_past_underflow(draw: Draw) -> Arguments:
    """Pinv, which is about p^(1/a), underflows; divided by the rate, it may not."""
    rate = draw.log_uniform(draw.mix(draw.tiny, draw.eps), 1)
    a = draw.mix(draw.uniform(0, 1.1), draw.near(1), draw.log_uniform(1e-20, 1))
    depth = draw.uniform(draw.underflow - 50, draw.underflow - np.log(rate))
    return rate, a, np.exp(-a * depth)


def _families() -> Iterator[tuple[str, Domain, dict[str, Sampler]]]:
    yield "P Q", _positive, _PLANE
    yield "Pinv", _probability, _mapped(_QUANTILES, lambda a, p, q: (a, p))
    yield "Qinv", _probability, _mapped(_QUANTILES, lambda a, p, q: (a, q))
    yield "PQinv", _probability_pair, {"typical": _typical_quantile}
    yield "D Pscaled Qscaled logP logQ dP_dx", _positive, _EXTENDED_PLANE
    yield "gammastar", _positive, _STIRLING
    erfc_values: dict[str, Sampler] = {"whole range": probabilities.erfc_values}
    yield "inverfc", lambda y: _positive(y, 2 - y), erfc_values
    lower_logs = _mapped(_QUANTILES, lambda a, p, q: (a, _log_of(p, q)))
    upper_logs = _mapped(_QUANTILES, lambda a, p, q: (a, _log_of(q, p)))
    yield "logPinv", _log_probability, lower_logs | _FAR_LOGS
    yield "logQinv", _log_probability, upper_logs | _FAR_LOGS
    yield "Pinv_a", _probability, _mapped(_SHAPES, lambda x, p, q: (x, p))
    yield "Qinv_a", _probability, _mapped(_SHAPES, lambda x, p, q: (x, q))
    yield "dP_da", _positive, _PLANE
    yield "lower upper", _positive, _PLANE | _FINITE_BANDS
    near_one: dict[str, Sampler] = {"any a, x near 1": plane.finite_band_near_one}
    yield "upper", _real_shape, _NEGATIVE_SHAPES | near_one
    yield "interval", _ends, _INTERVALS
    yield from _distributions()


def _distributions() -> Iterator[tuple[str, Domain, dict[str, Sampler]]]:
    points: dict[str, Sampler] = {"typical": plane.typical}
    quantiles: dict[str, Sampler] = {"typical": _typical_quantile}
    yield (
        "chdtr chdtrc",
        lambda v, x: _positive(v / 2, x / 2),
        _mapped(points, lambda a, x: (2 * a, 2 * x)),
    )
    yield (
        "chdtri",
        lambda v, q: _probability(v / 2, q),
        _mapped(quantiles, lambda a, p, q: (2 * a, q)),
    )
    yield "pdtr pdtrc", _positive, points
    yield (
        "gdtr gdtrc",
        lambda rate, a, x: _positive(rate, a, rate * x),
        {"typical": _gamma_distribution},
    )
    rates: dict[str, Sampler] = {
        "typical": _gamma_quantile,
        "any rate": _gamma_quantile_at_any_rate,
        "past underflow": _gamma_quantile_past_underflow,
    }
    yield "gdtrix", _probability, rates


REGIONS = tuple(
    Region(name, tuple(functions.split()), sampler, domain)
    for functions, domain, samplers in _families()
    for name, sampler in samplers.items()
)
FUNCTIONS = tuple(dict.fromkeys(name for r in REGIONS for name in r.functions))
