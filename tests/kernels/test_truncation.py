"""The truncated law at its edges, and what holds of it everywhere."""

from math import inf, nan

import mpmath as mp
import numpy as np
import pytest

import incgam
from tools.reference.regions import REGIONS
from tools.reference.truth import true_value
from tools.reference.ulps import DTYPES

pytestmark = pytest.mark.numerical

# The arguments of a call, then its result.
DEFINED = {
    "log_interval": [
        *[(2, 0, inf, 0), (2, -0.0, inf, 0), (2, 3, 3, -inf), (2, 0, 0, -inf)],
        *[(2, inf, inf, -inf), (2, 900, 900, -inf), (1, 1e6, inf, -1e6)],
        *[(0, 1, 2, -inf), (0, 1, inf, -inf), (inf, 1, 2, -inf), (inf, 0, 2, -inf)],
        *[(2, 3, 1, nan), (2, inf, 0, nan), (2, -1, 1, nan), (2, -1, -1, nan)],
        *[(-1, 1, 2, nan), (-1, 1, 1, nan), (0, 0, 1, nan), (inf, 1, inf, nan)],
        *[(nan, 0, inf, nan), (nan, 1, 1, nan), (2, nan, 1, nan), (2, 1, nan, nan)],
    ],
    "interval_inv": [
        *[(2, 1, 3, 0, 1), (2, 1, 3, 1, 3), (2, 0, inf, 0, 0), (2, 0, inf, 1, inf)],
        *[(2, 3, 3, 0.5, 3), (2, 0, 0, 0.5, 0), (2, inf, inf, 0.5, inf)],
        *[(0, 1, 3, 0, 1), (inf, 1, 3, 1, 3), (1e-30, 0, 1, 0.999, 0)],
        *[(0, 1, 3, 0.5, nan), (inf, 1, 3, 0.5, nan), (-1, 1, 3, 0, nan)],
        *[(2, 3, 1, 0.5, nan), (2, 3, 1, 0, nan), (2, -1, 3, 1, nan)],
        *[(2, 1, 3, -0.1, nan), (2, 1, 3, 1.1, nan), (2, 3, 3, 2, nan)],
        *[(nan, 1, 3, 0, nan), (2, nan, 3, 1, nan), (2, 1, nan, 0, nan)],
        (2, 3, 3, nan, nan),
    ],
}


def laws(dtype):
    regions = [region for region in REGIONS if "interval_inv" in region.functions]
    return np.hstack([region.sample(3000, dtype, seed=1) for region in regions])


@pytest.mark.parametrize("dtype", DTYPES)
@pytest.mark.parametrize("name", DEFINED)
def test_defined_values(name, dtype):
    *points, expected = np.array(DEFINED[name], dtype).T
    np.testing.assert_array_equal(getattr(incgam, name)(*points), expected)


@pytest.mark.parametrize("dtype", DTYPES)
def test_quantile_keeps_to_the_ends(dtype):
    a, x0, x1, p = laws(dtype)
    x = incgam.interval_inv(a, x0, x1, p)
    assert ((x0 <= x) & (x <= x1)).all()
    np.testing.assert_array_equal(incgam.interval_inv(a, x0, x1, 0), x0)
    np.testing.assert_array_equal(incgam.interval_inv(a, x0, x1, 1), x1)


def test_logarithm_follows_the_mass():
    a, x0, x1, _ = laws("float64")
    logarithm = incgam.log_interval(a, x0, x1)
    assert (logarithm <= 0).all()
    np.testing.assert_allclose(
        np.exp(logarithm), incgam.interval(a, x0, x1), rtol=3e-13, atol=1e-322
    )


def test_whole_line_gives_the_plain_law():
    a, x, _, p = laws("float64")
    a, x, p = a[x > 0], x[x > 0], p[x > 0]
    for ours, plain in [
        (incgam.log_interval(a, 0, x), incgam.logP(a, x)),
        (incgam.log_interval(a, x, inf), incgam.logQ(a, x)),
        (incgam.interval_inv(a, 0, inf, p), incgam.Pinv(a, p)),
    ]:
        np.testing.assert_allclose(ours, plain, rtol=2e-15, atol=1e-322)


@pytest.mark.parametrize("call", [("log_interval",), ("interval_inv", 0.5)])
def test_strict_blames_reversed_ends(call):
    name, *share = call
    with pytest.raises(ValueError, match="x0 must not exceed x1"):
        getattr(incgam, name)(2, [1, 3], 2, *share, strict=True)


@pytest.mark.parametrize(
    "law", [(2.5, 800, 801), (10, 0.05, 0.1), (50, 1, 200), (1e-9, 1e-30, 3)]
)
def test_reference_agrees_with_mpmath(law):
    def reference(name, *arguments):
        return mp.mpf(true_value(name, *arguments).mid().str(30, radius=False))

    def mass(a, x0, x1):
        return (mp.gammainc(a, x0) - mp.gammainc(a, x1)) / mp.gamma(a)

    with mp.workdps(120):
        assert abs(reference("log_interval", *law) / mp.log(mass(*law)) - 1) < 2.0**-64
        x = reference("interval_inv", *law, 0.25)
        assert abs(mass(*law[:2], x) / mass(*law) - 0.25) < 2.0**-55
