"""The normal score and its inverse: edge values, order and the round trip."""

import itertools
from math import inf, nan
from statistics import NormalDist

import numpy as np
import pytest

from incgam import normal_score, normal_score_inv
from tools.reference.bounds import error_of, max_error
from tools.reference.draw import Draw
from tools.reference.regions import REGIONS
from tools.reference.truth import true_values
from tools.reference.ulps import DTYPES

pytestmark = [pytest.mark.numerical, pytest.mark.parametrize("dtype", DTYPES)]

quantile = np.vectorize(NormalDist().inv_cdf)
QUARTILE = NormalDist().inv_cdf(0.25)
# The arguments of a call, then its result.
DEFINED = {
    normal_score: [
        *[(2, 0, 0, -inf), (2, 0, 0.25, QUARTILE), (2, 0, 0.5, 0), (2, 0, 1, inf)],
        *[(2, inf, 0, inf), (2, inf, 0.25, inf), (2, 1, 1, inf), (0, 1, 0.25, inf)],
        *[(inf, 1, 0, -inf), (inf, 1, 0.25, QUARTILE), (inf, 0, 0.25, QUARTILE)],
        *[(0, 0, 0.25, nan), (inf, inf, 0, nan), (0, 0, 1, nan)],
    ],
    normal_score_inv: [
        *[(2, -inf, 0, 0), (2, -inf, 0.25, 0), (2, inf, 0, inf), (2, inf, 0.25, inf)],
        *[(2, -1, 0.25, 0), (50, 0, 0.5, 0), (2, 50, 1, 0), (2, inf, 1, 0)],
        *[(1, 0, 0, np.log(2)), (1, 0, 0.25, np.log(1.5)), (2, -1e30, 0, 0)],
        *[(0, 1, 0, nan), (0, 50, 0, nan), (inf, 1, 0, nan), (inf, -50, 0, nan)],
        *[(0, -1, 0.25, 0), (inf, -1, 0.25, 0), (inf, inf, 0, inf)],
    ],
}


@pytest.fixture(autouse=True)
def quiet_overflow_in_the_checks():
    with np.errstate(all="ignore"):
        yield


def sample(function, dtype, count=2000):
    regions = [region for region in REGIONS if function.__name__ in region.functions]
    return np.hstack([region.sample(count, dtype, seed=7) for region in regions])


def probabilities(dtype, count):
    draw = Draw([3], count, dtype)
    near_one = 1 - draw.log_uniform(draw.eps, 0.5)
    tiny = draw.log_uniform(2 * draw.tiny, 0.5)
    return draw.mix(draw.uniform(0, 0.99), draw.near(0.5), tiny, near_one).astype(dtype)


def score_slack(z):
    return 2 * max_error("normal_score", z.dtype) * np.spacing(np.maximum(abs(z), 1))


def assert_everywhere(holds, points):
    assert holds.size > 0
    assert np.transpose(points)[~holds][:5].tolist() == []


def assert_within_bound(function, points):
    name, results = function.__name__, function(*points)
    truth = true_values([name], points, results)[0]
    errors = error_of(name, points, results, truth)
    assert_everywhere(errors <= max_error(name, results.dtype), points)


@pytest.mark.parametrize("function", DEFINED)
def test_defined_values(function, dtype):
    *points, expected = np.array(DEFINED[function], dtype).T
    np.testing.assert_allclose(function(*points), expected, 4 * np.finfo(dtype).eps)


@pytest.mark.parametrize("function", DEFINED)
def test_nan_outside_the_domain_even_where_the_argument_would_not_count(
    function, dtype
):
    least = np.finfo(dtype).smallest_subnormal
    edges = (-inf, -50, -1, -least, 0, 0.25, 1, 1.5, 50, inf, nan)
    points = a, given, p_zero = np.array([*itertools.product(edges, repeat=3)], dtype).T
    low = 0 if function is normal_score else -inf
    inside = (a >= 0) & (given >= low) & (p_zero >= 0) & (p_zero <= 1)
    is_nan = np.isnan(function(*points))
    assert_everywhere(is_nan | inside, points)
    assert_everywhere(~(is_nan & inside & (a > 0) & (a < inf)), points)


@pytest.mark.parametrize(("index", "slope"), [(0, -1), (1, 1), (2, 1)])
def test_score_is_monotone(index, slope, dtype):
    points = sample(normal_score, dtype)
    draw = Draw([index], points.shape[1], dtype)
    moved = points.copy()
    moved[index] *= 1 + draw.log_uniform(draw.eps, 1)
    inside = (moved[2] <= 1) & (moved[index] < inf)
    low, high = (normal_score(*each[:, inside]) for each in (points, moved)[::slope])
    assert_everywhere(low - score_slack(low) <= high, points[:, inside])


def test_the_root_brackets_its_score(dtype):
    """The round trip from z, in a form that holds however ill-conditioned x is."""
    points = a, z, p_zero = sample(normal_score_inv, dtype)
    x = normal_score_inv(*points)
    info = np.finfo(dtype)
    near = np.minimum(x, info.max)
    reach = 4 * np.spacing(np.nextafter(near, 0))
    low = normal_score(a, np.maximum(near - reach, 0), p_zero)
    high = normal_score(a, x + reach, p_zero)
    slack = score_slack(z)
    assert_everywhere(
        ((low - slack <= z) | (near <= reach)) & (z - slack <= high), points
    )


def test_round_trip_on_fitted_shapes(dtype):
    rng = np.random.default_rng(0)
    a = rng.uniform(0.5, 10, 5000).astype(dtype)
    x = (rng.gamma(a) * rng.choice([1, 30, 1000], a.size)).astype(dtype)
    back = normal_score_inv(a, normal_score(a, x))
    np.testing.assert_allclose(back, x, 64 * np.finfo(dtype).eps)


def test_zero_comes_back_as_zero(dtype):
    p_zero = probabilities(dtype, 50_000)
    a, x = np.full_like(p_zero, 50), np.zeros_like(p_zero)
    back = normal_score_inv(a, normal_score(a, x, p_zero), p_zero)
    assert_everywhere(back == 0, [p_zero])


def test_score_of_zero_beside_a_power_of_two(dtype):
    """Lowering the score must not take the longer step of the binade above."""
    centres = np.array([NormalDist().cdf(z) for z in (-2, -1, -0.5, 0.5, 1, 2)], dtype)
    p_zero = (
        centres + np.arange(-8, 9, dtype=dtype)[:, None] * np.spacing(centres)
    ).ravel()
    assert_within_bound(normal_score, [p_zero * 0 + 2, p_zero * 0, p_zero])


def test_the_scores_next_to_that_of_zero_are_told_apart(dtype):
    """The bound allows any result there, but for a large a the root is far from 0."""
    p_zero = probabilities(dtype, 100)
    z = quantile(p_zero.astype(float)).astype(dtype)
    z = np.hstack([np.nextafter(z, -inf), z, np.nextafter(z, inf)])
    points = np.full_like(z, 50), z, np.tile(p_zero, 3)
    x = normal_score_inv(*points)
    expected = true_values(["normal_score_inv"], points, x)[0]["nearest"]
    assert 100 < np.count_nonzero(expected) < 200
    np.testing.assert_allclose(x, expected, 1e-3)


def test_a_tiny_score_counts_beside_one_half(dtype):
    z = np.geomspace(np.finfo(dtype).smallest_subnormal, 1e-3, 40).astype(dtype)
    points = np.full_like(z, 50), z, np.full_like(z, 0.5)
    x = normal_score_inv(*points)
    expected = true_values(["normal_score_inv"], points, x)[0]["nearest"]
    np.testing.assert_allclose(x, expected, 8 * np.finfo(dtype).eps)
    assert not normal_score_inv(points[0], -z, points[2]).any()
