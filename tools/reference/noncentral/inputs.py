"""Where the noncentral functions are measured, and what they must meet there."""

import numpy as np

from tools.reference.exact_draws import Array, Draws
from tools.reference.family import (
    Family,
    Mask,
    by_name,
    mapped,
    positive,
    probability,
    regions_from,
)
from tools.reference.noncentral import samplers
from tools.reference.noncentral.hard_inputs import HARD_INPUTS
from tools.reference.plane import Sampler
from tools.reference.ulps import Floats

_TAILS = "ncx2_cdf ncx2_sf ncx2_logcdf ncx2_logsf chndtr"
_QUANTILES = "ncx2_ppf ncx2_isf chndtrix"

_LAWS: dict[str, Sampler] = {
    "nc < 45": samplers.small_nc,
    "nc 30 to 2e3": samplers.medium_nc,
    "nc > 2e3": samplers.large_nc,
    "df > 60": samplers.large_df,
    "df < 2": samplers.small_df,
    "between methods": samplers.border,
    "reach of the circle": samplers.reach_of_circle,
    "df 30 to 450": samplers.early_peak,
}
ALL_LAWS: dict[str, Sampler] = _LAWS | {
    "vast, near the mean": samplers.vast_centre,
    "whole range": samplers.whole_range,
}
_AMPLITUDES = mapped(_LAWS, samplers.amplitudes) | {
    "whole range": samplers.whole_range_of_amplitudes
}
# Elsewhere the conditioning sets the error, so test_noncentral.py checks the
# residual instead.
_PROBABILITIES: dict[str, Sampler] = {
    "df 1 to 100": samplers.usual_quantile,
    "whole range, df >= 1": samplers.any_quantile,
}
_PARAMETERS: dict[str, Sampler] = {"root near x": samplers.well_posed_parameter}


def is_law(x: Floats, df: Floats, nc: Floats) -> Mask:
    return positive(x, df) & (nc >= 0) & (nc < np.inf)


def drawn_law(draws: Draws) -> tuple[Array, Array, Array]:
    nc = draws.either(draws.shapes(), draws.uniform(0, 60))
    mean, deviation = abs(draws.a + nc), np.sqrt(abs(2 * draws.a + 4 * nc))
    central = abs(mean + draws.uniform(-4, 4) * deviation)
    return draws.either(central, central, draws.x()), draws.a, nc


def _drawn_amplitudes(draws: Draws) -> tuple[Array, ...]:
    x, df, nc = drawn_law(draws)
    a, b = (draws.either(*[np.sqrt(each)] * 4, each) for each in (nc, x))
    return a, b, df / 2


def _typical(size: int) -> dict[str, tuple[Floats, ...]]:
    rng = np.random.default_rng(0)
    df, nc = 10 ** rng.uniform(0, 2, size), 10 ** rng.uniform(-1, 3, size)
    x, p = rng.noncentral_chisquare(df, nc), rng.random(size)
    # So far above the known parameter that a root exists.
    beyond = 2 * (df + nc) + 50
    groups: dict[str, tuple[Floats, ...]] = {
        _TAILS: (x, df, nc),
        _QUANTILES: (p, df, nc),
        "marcumq": tuple(samplers.amplitudes(x, df, nc)),
        "chndtridf": (beyond, p, nc),
        "chndtrinc": (beyond, df, p),
    }
    return by_name(groups)


FAMILY = Family(
    regions_from(
        [
            (_TAILS, is_law, ALL_LAWS),
            ("marcumq", lambda a, b, m: is_law(b, m, a), _AMPLITUDES),
            (
                _QUANTILES,
                lambda p, df, nc: is_law(p, df, nc) & (p < 1),
                _PROBABILITIES,
            ),
            (
                "chndtridf",
                lambda x, p, nc: probability(x, nc, p),
                mapped(_PARAMETERS, lambda x, nc, p: (x, p, nc)),
            ),
            ("chndtrinc", probability, _PARAMETERS),
        ]
    ),
    bounds=by_name({f"{_TAILS} marcumq {_QUANTILES} chndtridf chndtrinc": 16}),
    ranges=by_name(
        {
            "ncx2_cdf ncx2_sf chndtr marcumq": (0, 1),
            "ncx2_logcdf ncx2_logsf": (-np.inf, 0),
        }
    ),
    hard_inputs=HARD_INPUTS,
    recipes=by_name(
        {
            _TAILS: drawn_law,
            "marcumq": _drawn_amplitudes,
            _QUANTILES: lambda d: (d.p(), *drawn_law(d)[1:]),
            "chndtridf": lambda d: (d.x(), d.p(), d.a),
            "chndtrinc": lambda d: (d.x(), d.a, d.p()),
        }
    ),
    typical=_typical,
)
