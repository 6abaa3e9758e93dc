"""What the sums for a whole or half-whole a must keep, beyond their error bound."""

import numpy as np
import pytest
from numpy.testing import assert_array_equal

import incgam
from tools.reference import plane
from tools.reference.draw import Draw
from tools.reference.ulps import DTYPES

pytestmark = [pytest.mark.numerical, pytest.mark.parametrize("dtype", DTYPES)]


def test_pair_has_the_bits_of_each_ratio(dtype):
    a, x = np.array(plane.finite_sums(Draw([0], 50_000, dtype)), dtype)
    assert_array_equal(incgam.PQ(a, x), [incgam.P(a, x), incgam.Q(a, x)])


def test_a_value_that_rounds_to_one_is_one(dtype):
    draw = Draw([1], 200_000, dtype)
    a = draw.integers(1, 64) / 2
    a, x = a.astype(dtype), (a * draw.uniform(0, 0.5) ** 2).astype(dtype)
    negligible = incgam.P(a, x) < np.finfo(dtype).eps / 16
    assert negligible.mean() > 0.2
    q = incgam.Q(a, x)
    assert (q[negligible] == 1).all() and (q <= 1).all()
