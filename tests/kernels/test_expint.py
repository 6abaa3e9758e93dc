"""The exponential integrals at their edges, and beside SciPy's and mpmath's."""

import itertools
from math import e, inf, nan

import mpmath as mp
import numpy as np
import pytest

import incgam
from tools.reference.truth import true_value
from tools.reference.ulps import DTYPES

pytestmark = pytest.mark.numerical

EDGES = (-inf, -2.0, -1.0, -0.5, -0.0, 0.0, 0.5, 1.0, 1.5, 2.0, 2.7, 21.0, inf, nan)
# The order, x, and the value of both expint and expint_scaled.
LIMITS = [
    *[(1.5, 0, 2), (3, 0, 0.5), (1, 0, inf), (0.5, 0, inf), (0, 0, inf), (-2, 0, inf)],
    *[(2, inf, 0), (0, inf, 0), (-2, inf, 0), (inf, 0, 0), (inf, 1, 0), (inf, inf, 0)],
    *[(-inf, 0, inf), (-inf, 1e30, inf), (-inf, inf, nan), (0, -0.0, inf)],
    *[(2, -1, nan), (0, -1, nan), (-2, -1, nan), (2, -inf, nan), (inf, -1, nan)],
    *[(nan, 0, nan), (nan, 1, nan), (nan, inf, nan), (0, nan, nan), (inf, nan, nan)],
]


@pytest.fixture
def special():
    return pytest.importorskip("scipy.special")


@pytest.mark.parametrize("dtype", DTYPES)
@pytest.mark.parametrize("function", [incgam.expint, incgam.expint_scaled])
def test_limits(function, dtype):
    p, x, expected = np.array(LIMITS, dtype).T
    np.testing.assert_array_equal(function(p, x), expected)


def test_order_zero_is_elementary():
    x = np.array([5e-324, 1e-300, 1, 1e300])
    expected = [inf, 1e300, 1 / e, 0]
    np.testing.assert_allclose(incgam.expint(0, x), expected, rtol=4e-16)
    np.testing.assert_allclose(incgam.expint(1e-310, x), expected, rtol=4e-16)
    np.testing.assert_allclose(incgam.expint(-1e-310, x), expected, rtol=4e-16)


@pytest.mark.filterwarnings("ignore:floating point number truncated")
@pytest.mark.parametrize("dtype", DTYPES)
@pytest.mark.parametrize("name", ["expn", "exp1"])
def test_edge_values_are_scipys(name, dtype, special):
    ours = getattr(incgam, name)
    points = np.array(list(itertools.product(EDGES, repeat=ours.nin)), dtype).T
    expected = getattr(special, name)(*points)
    np.testing.assert_allclose(ours(*points), expected, rtol=50 * np.finfo(dtype).eps)


@pytest.mark.filterwarnings("ignore:floating point number truncated")
@pytest.mark.parametrize("name", ["expn", "exp1"])
def test_result_types_are_scipys(name, special):
    ours = getattr(incgam, name)
    kinds = [2, 2.0, *(np.ones(2, code) for code in "?bBhiqQefd")]
    for arguments in itertools.product(kinds, repeat=ours.nin):
        assert ours(*arguments).dtype == getattr(special, name)(*arguments).dtype


def test_whole_orders_have_the_bits_of_expint():
    rng = np.random.default_rng(0)
    n, x = rng.integers(0, 30, 20_000), rng.gamma(0.5, 10, 20_000)
    np.testing.assert_array_equal(incgam.expn(n, x), incgam.expint(n, x))
    np.testing.assert_array_equal(incgam.expn(n + 0.9, x), incgam.expint(n, x))
    np.testing.assert_array_equal(incgam.exp1(x), incgam.expint(1, x))


@pytest.mark.parametrize("p", [0, 1, 2, 2.5, 20, 21, 22, -1, nan])
def test_a_long_run_in_one_method_keeps_its_bits(p):
    """Sorted, the values take the shortcuts; reversed among others, they do not."""
    x = np.r_[np.geomspace(1e-320, 1, 300), np.linspace(0.5, 2, 300), 0, -1, inf, nan]
    calls = [lambda x: incgam.expint(p, x), lambda x: incgam.expn(p, x), incgam.exp1]
    for call in calls:
        mixed = call(np.column_stack([x, np.full_like(x, -1)]).ravel()[::-1])
        np.testing.assert_array_equal(call(x), mixed[::-2])


def test_strict_blames_x():
    with pytest.raises(ValueError, match=r"x.*>= 0"):
        incgam.expint([-3, 2], [1, -1], strict=True)


@pytest.mark.parametrize(
    ("p", "x"), [(-70.5, 30), (-2.5, 0.3), (0.25, 2), (1, 0.5), (3.5, 20), (151, 150)]
)
def test_reference_agrees_with_the_integral(p, x):
    with mp.workdps(30):
        nodes = [0, 0.01, 0.1, 1, 2, 4, 10, 100, mp.inf]
        scaled = mp.quad(lambda s: mp.exp(-x * s) / (1 + s) ** p, nodes)
        true = mp.mpf(true_value("expint_scaled", p, x).mid().str(30, radius=False))
        assert abs(true / scaled - 1) < 2.0**-64
