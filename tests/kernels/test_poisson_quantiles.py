"""The Poisson quantiles are exact at every step of pdtr and pdtrc."""

import numpy as np
import pytest
from numpy.testing import assert_array_equal

import incgam
from tools.reference.draw import Draw
from tools.reference.ulps import DTYPES

pytestmark = [pytest.mark.numerical, pytest.mark.parametrize("dtype", DTYPES)]

# Each quantile, the tail that it inverts, and whether that rises with k.
both_tails = pytest.mark.parametrize(
    ("quantile", "tail", "sign"),
    [(incgam.poisson_ppf, incgam.pdtr, 1), (incgam.poisson_isf, incgam.pdtrc, -1)],
    ids=["ppf", "isf"],
)


def counts_and_means(dtype, size=40_000):
    draw = Draw([0], size, dtype)
    largest = 1e15 if dtype == "float64" else 1e7
    mean = draw.mix(
        draw.log_uniform(draw.tiny, 1e-3),
        draw.log_uniform(1e-3, 50),
        draw.uniform(0, 40),
        draw.log_uniform(5, 1e5),
        draw.log_uniform(1e3, largest),
    )
    z = draw.mix(draw.uniform(-4, 4), draw.uniform(-9, 9), draw.uniform(-40, 40))
    k = np.floor(np.abs(mean + z * np.sqrt(mean) + draw.uniform(0, 1) * z * z / 6))
    return k.astype(dtype), mean.astype(dtype)


def assert_least(quantile, tail, sign, p, mean):
    k = quantile(p, mean)
    before = np.minimum(k - 1, np.nextafter(k, k.dtype.type(-1)))
    with np.errstate(invalid="ignore"):
        holds = (sign * tail(k, mean) >= sign * p) & (k == np.floor(k))
        holds &= (k == 0) | (sign * tail(np.floor(before), mean) < sign * p)
    assert np.transpose([p, mean, k])[~holds][:5].tolist() == []


@both_tails
def test_round_trip(quantile, tail, sign, dtype):
    k, mean = counts_and_means(dtype)
    p = tail(k, mean)
    told = (p > 0) & (p < 1) & (p != tail(k - 1, mean))
    assert told.mean() > 0.4
    assert_array_equal(quantile(p, mean)[told], k[told], strict=True)


@both_tails
@pytest.mark.parametrize("towards", [0, 1])
def test_an_ulp_from_a_step(quantile, tail, sign, towards, dtype):
    k, mean = counts_and_means(dtype)
    p = np.nextafter(tail(k, mean), np.array(towards, dtype))
    inside = (p > 0) & (p < 1)
    assert_least(quantile, tail, sign, p[inside], mean[inside])


@both_tails
def test_any_probability_and_mean(quantile, tail, sign, dtype):
    draw = Draw([1], 100_000, dtype)
    deep = np.exp(-draw.depth())
    p = draw.mix(draw.uniform(0, 1), draw.uniform(0, 1), deep, 1 - deep).astype(dtype)
    mean = draw.mix(counts_and_means(dtype, p.size)[1], draw.any_positive() / 2)
    inside = (p > 0) & (p < 1)
    assert_least(quantile, tail, sign, p[inside], mean[inside].astype(dtype))


def test_edges(dtype):
    nan, inf = np.nan, np.inf
    p, mean, expected = np.array(
        [
            *[(0, 5, 0), (1, 5, inf), (0.5, 0, 0), (1, 0, 0), (0, inf, 0)],
            *[(0.5, inf, inf), (0.5, -1, nan), (1.5, 1, nan), (-0.5, 0, nan)],
            *[(nan, 0, nan), (0, nan, nan)],
        ],
        dtype,
    ).T
    assert_array_equal(incgam.poisson_ppf(p, mean), expected)
    assert_array_equal(incgam.poisson_isf(1 - p, mean), expected)


def test_continuous_count_is_the_shape_less_one(dtype):
    draw = Draw([2], 2000, dtype)
    p, mean = (draw.uniform(0, top).astype(dtype) for top in (0.99, 4))
    expected = np.maximum(incgam.Qinv_a(mean, p, dtype=float) - 1, 0).astype(dtype)
    assert_array_equal(incgam.pdtrik(p, mean), expected, strict=True)
