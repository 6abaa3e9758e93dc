"""Results at 0, infinity and NaN, and outside the domain."""

import itertools
from math import e, gamma, inf, nan

import numpy as np
import pytest

import incgam
from tools.checks.samples import RECIPE_OF, ufunc_named
from tools.reference.ulps import DTYPES

pytestmark = [pytest.mark.numerical, pytest.mark.parametrize("dtype", DTYPES)]

EDGES = (-inf, -2.0, -0.1, -0.0, 0.0, 0.5, 1.0, 2.0, inf, nan)
E1_OF_1 = 0.21938393439552029  # the exponential integral
SCIPY_NAMES = (
    "gammainc gammaincc gammaincinv gammainccinv "
    "chdtr chdtrc chdtri pdtr pdtrc gdtr gdtrc gdtrix "
    "chdtriv pdtri pdtrik gdtria gdtrib"
)
# The arguments of a call, then its result.
DEFINED = {
    "P": [(-0.1, 0, nan), (1, inf, 1), (inf, 1, 0), (0, 0, nan), (inf, inf, nan)],
    "Q": [(nan, 0, nan), (0, 1, 0), (1, 0, 1), (1, -1, nan)],
    "PQinv": [(2, 0, 1, 0), (2, 1, 0, inf), (2, 0.3, 0.3, nan), (-1, 0.5, 0.5, nan)],
    "D": [(0, 0, 1), (0, 1, 1 / e), (2, 0, 0), (2, inf, 0), (inf, 2, 0), (-1, 1, nan)],
    "logD": [(0, 0, 0), (0, 1, -1), (2, 0, -inf), (inf, 2, -inf), (-1, 1, nan)],
    "Pscaled": [(2, 0, 1), (inf, 2, 1), (2, inf, inf), (0, 1, e), (2, -1, nan)],
    "Qscaled": [(2, 0, inf), (inf, 2, inf), (2, inf, 0), (0, 1, 0), (-1, 2, nan)],
    "gammastar": [(0, inf), (inf, 1), (-1, nan)],
    "inverfc": [(0, inf), (1, 0), (2, -inf), (-0.1, nan), (2.1, nan)],
    "logPinv": [(2, -inf, 0), (2, 0, inf), (2, 0.1, nan), (-1, -1, nan), (0, -1, nan)],
    "logQinv": [(2, -inf, inf), (2, 0, 0), (2, 0.1, nan), (inf, -1, nan)],
    "Pinv_a": [(2, 0, inf), (2, 1, 0), (2, 1.5, nan), (-1, 0.5, nan), (0, 0.5, nan)],
    "Qinv_a": [(2, 0, 0), (2, 1, inf), (2, -0.5, nan), (inf, 0.5, nan)],
    "dP_da": [(2, 0, 0), (2, inf, 0), (inf, 2, 0), (0, 1, -E1_OF_1)],
    "dP_dx": [(0.5, 0, inf), (1, 0, 1), (2, 0, 0), (2, inf, 0), (0, 1, 0)],
    "lower": [(2, 0, 0), (2.5, inf, gamma(2.5)), (0, 1, inf), (inf, 1, 0)],
    "upper": [
        *[(2.5, 0, gamma(2.5)), (0, 0, inf), (-1, 0, inf), (2, inf, 0), (inf, 2, inf)],
        *[(-inf, 2, 0), (-inf, 0.5, inf), (2, -1, nan), (inf, inf, nan)],
    ],
    "interval": [
        *[(2, 0, inf, 1), (2, inf, 0, -1), (2, 3, 3, 0), (2, inf, inf, 0)],
        *[(1, 1, inf, 1 / e), (2, -1, 1, nan), (-1, 1, 2, nan), (inf, 1, 2, 0)],
    ],
}


@pytest.fixture
def special():
    return pytest.importorskip("scipy.special")


def grid(arity, dtype):
    return np.array(list(itertools.product(EDGES, repeat=arity)), dtype).T


def without_minus_zero(name, points):
    """As in SciPy, the sign of gdtrix's zero rate does reach the result."""
    return [points[0], *(points[1:] + 0)] if name == "gdtrix" else points + 0


def assert_agree(results, expected, points):
    """Exactly at 0, infinity and NaN; ordinary values have tests of their own."""
    tolerance = 1e-12 if results.dtype == np.float64 else 1e-5
    agree = np.isclose(results, expected, rtol=tolerance, atol=0, equal_nan=True)
    assert np.vstack([points, results, expected]).T[~agree].tolist() == []


@pytest.mark.filterwarnings("ignore:floating point number truncated")
@pytest.mark.parametrize("name", SCIPY_NAMES.split())
def test_equal_to_scipys(name, dtype, special):
    ours = getattr(incgam, name)
    points = grid(ours.nin, dtype)
    # At a = -0.0, unlike a = 0, SciPy's inverses miss a probability outside [0, 1].
    expected = getattr(special, name)(*without_minus_zero(name, points))
    assert_agree(ours(*points), expected, points)


@pytest.mark.parametrize("name", DEFINED)
def test_defined_values(name, dtype):
    *points, expected = np.array(DEFINED[name], dtype).T
    assert_agree(getattr(incgam, name)(*points), expected, points)


def test_the_least_negative_number_is_outside_the_domain(dtype):
    """Its half, or its product with another, would round to -0.0."""
    least = -np.finfo(dtype).smallest_subnormal
    x = np.append(np.ones(200, dtype), least)  # after vectors that need no key
    half = np.array(0.5, dtype)
    results = [
        *(f(6 * half, x) for f in (incgam.chdtr, incgam.chdtrc, incgam.pdtr)),
        *(f(x, half) for f in (incgam.chdtr, incgam.chdtrc, incgam.chdtri)),
        *(incgam.gdtr(*given) for given in ((half, half, x), (x, half, half))),
        incgam.chdtriv(half, x),
    ]
    assert (np.isnan(results) == (x < 0)).all()


def test_pair_and_logarithms_follow_the_ratios(dtype, special):
    points = grid(2, dtype)
    ratios = special.gammainc(*points), special.gammaincc(*points)
    logs = incgam.log_gammainc(*points), incgam.log_gammaincc(*points)
    for ratio, paired, log in zip(ratios, incgam.PQ(*points), logs, strict=True):
        assert_agree(paired, ratio, points)
        assert_agree(np.exp(log), ratio, points)


@pytest.mark.parametrize("name", RECIPE_OF)
def test_minus_zero_counts_as_zero(name, dtype):
    ufunc = ufunc_named(name)
    points = grid(ufunc.nin, dtype)
    np.testing.assert_array_equal(
        ufunc(*points), ufunc(*without_minus_zero(name, points))
    )


@pytest.mark.parametrize("name", [*DEFINED, "logP", "logQ", "Pinv", "Qinv"])
def test_nan_propagates(name, dtype):
    ufunc = ufunc_named(name)
    points = grid(ufunc.nin, dtype)
    results = ufunc(*points)
    lost = np.isnan(points).any(axis=0) & ~np.isnan(results)
    assert points.T[lost].tolist() == []
