"""The true maximum-likelihood gamma law of a sample, and samples that are hard to fit.

A fit takes milliseconds, so the tests compute these as they run.
"""

from collections.abc import Callable
from typing import Any

import numpy as np
from mpmath import mp

from tools.reference.ulps import Floats

# The spread of n values one ulp apart is 2^-107 / n, and each logarithm is up to 745.
_BITS = 320


def true_fit(sample: Floats) -> tuple[Any, Any, Any]:
    """The shape, scale and share of zeros. Two positive values must differ."""
    values, counts = np.unique(sample[sample > 0].astype(float), return_counts=True)
    pairs = list(zip(map(mp.mpf, values.tolist()), counts.tolist(), strict=True))
    positives, zeros = int(counts.sum()), int(np.count_nonzero(sample == 0))
    with mp.workprec(_BITS):
        mean = mp.fdot(pairs) / positives
        spread = -mp.log(mp.fprod((x / mean) ** n for x, n in pairs)) / positives
        # The product of the shape and the spread lies between 1/2 and 1.
        product = mp.findroot(
            lambda h: (mp.log(h / spread) - mp.digamma(h / spread)) / spread - 1,
            (0.499, 1),
            solver="anderson",
            tol=mp.ldexp(1, -160),
        )
        shape = product / spread
        return shape, mean / shape, mp.mpf(zeros) / (zeros + positives)


Draw = Callable[[np.random.Generator, int, Any], Floats]


def _log_uniform(
    rng: np.random.Generator, low: Any, high: Any, size: Any = None
) -> Any:
    return np.exp2(rng.uniform(np.log2(float(low)), np.log2(float(high)), size))


def _rainfall(rng: np.random.Generator, n: int, info: Any) -> Floats:
    values = rng.gamma(_log_uniform(rng, 0.3, 30), _log_uniform(rng, 1, 100), n)
    chance = rng.random(n)
    chance[:2] = 0.5
    return np.where(chance < 0.2, 0, np.where(chance > 0.9, np.nan, values))


def _narrow(rng: np.random.Generator, n: int, info: Any) -> Floats:
    width = _log_uniform(rng, 100 * info.eps, 0.3)
    return _log_uniform(rng, 1e-20, 1e20) * (1 + width * rng.uniform(-1, 1, n))


def _ulps_apart(rng: np.random.Generator, n: int, info: Any) -> Floats:
    """Around any number, or a power of two, where the spacing changes."""
    centre = _log_uniform(rng, info.smallest_normal, info.max / 2)
    centre = np.array(rng.choice([centre, 2 ** np.ceil(np.log2(centre))]), info.dtype)
    steps = rng.integers(-2, 3, n) * (rng.random(n) < rng.choice([0, 0.5, 1]))
    steps[:2] = 0, rng.choice([-1, 1])
    whole = f"i{info.dtype.itemsize}"
    return (centre.view(whole) + steps).astype(whole).view(info.dtype)


def _wide(rng: np.random.Generator, n: int, info: Any) -> Floats:
    ends = _log_uniform(rng, info.smallest_subnormal, info.max, 2)
    return _log_uniform(rng, ends.min(), ends.max(), n)


def _one_outlier(rng: np.random.Generator, n: int, info: Any) -> Floats:
    """With these ends the spread is as large as it can be."""
    ends = rng.permutation([info.smallest_subnormal, info.max])
    return np.where(np.arange(n) == rng.integers(n), *ends)


def _huge(rng: np.random.Generator, n: int, info: Any) -> Floats:
    return info.max * (1 - _log_uniform(rng, 1e-4, 1) * rng.random(n))


def _subnormal(rng: np.random.Generator, n: int, info: Any) -> Floats:
    units = np.ceil(_log_uniform(rng, 1, 2 / info.eps)) + rng.integers(0, 3, n)
    units[1] = units[0] + 1
    return units * float(info.smallest_subnormal)


KINDS: dict[str, Draw] = {
    "rainfall": _rainfall,
    "narrow": _narrow,
    "ulps apart": _ulps_apart,
    "wide": _wide,
    "one outlier": _one_outlier,
    "huge": _huge,
    "subnormal": _subnormal,
}


def samples(kind: str, count: int, length: int, dtype: Any, seed: int = 0) -> Floats:
    """`count` rows of `length` values, the same at each call."""
    rng, info = np.random.default_rng([seed, length]), np.finfo(dtype)
    return np.array([KINDS[kind](rng, length, info) for _ in range(count)], dtype)
