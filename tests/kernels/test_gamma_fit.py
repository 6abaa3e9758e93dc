"""The fit's kernel: its errors, its edge values, and that a row alone sets its bits."""

import itertools
import threading

import numpy as np
import pytest
from mpmath import mp
from numpy import inf, nan
from public_api import assert_same
from scipy import stats

import incgam
from tools import builds
from tools.reference.gamma_fit import KINDS, samples, true_fit

pytestmark = pytest.mark.numerical

fit = incgam.gamma_fit.ufunc
DTYPES = [np.float64, np.float32]
# In ulps. A float32 result is a float64 one, rounded.
BOUNDS = {np.float64: 8, np.float32: 0.501}
# On both sides of the ends of a segment, and of a tile of segments at each width.
LENGTHS = [2, 3, 40, 47, 48, 49, 96, 97, 385, 768, 769, 1537, 5000]


def ulps(found, true):
    with np.errstate(over="ignore"):
        nearest = type(found)(float(true))
    if np.isinf(nearest):
        return 0 if found == nearest else inf
    spacing = float(nearest - np.nextafter(nearest, type(found)(-1)))
    return float(abs(mp.fsub(float(found), true, prec=100)) / spacing)


def assert_accurate(rows):
    for row, *results in zip(rows, *fit(rows), strict=True):
        errors = list(map(ulps, results, true_fit(row)))
        assert all(each <= BOUNDS[rows.dtype.type] for each in errors), (row, errors)


def mixed_rows(length, dtype):
    """Rows of every kind side by side, among some that have no fit."""
    rows = np.concatenate([samples(kind, 10, length, dtype) for kind in KINDS])
    rows[3, -1], rows[14, 0], rows[25], rows[36], rows[47] = -1, inf, nan, 0, 7
    return np.random.default_rng(0).permutation(rows)


@pytest.mark.parametrize("dtype", DTYPES)
@pytest.mark.parametrize("kind", KINDS)
def test_accuracy(kind, dtype):
    for length, count in (2, 8), (3, 8), (40, 16), (500, 2):
        assert_accurate(samples(kind, count, length, dtype))


def test_every_spread():
    logs = np.geomspace(1e-3, 726, 100)[:, None]
    assert_accurate(np.exp(logs * np.array([-1] * 39 + [1]) - (logs > 700) * 17))


@pytest.mark.parametrize("e", [1e-6, 1e-8, 1e-12, 2.0**-52])
def test_nearly_constant_data(e):
    assert_accurate(np.array([[1 - e, 1, 1 + e]]))


@pytest.mark.parametrize("kind", KINDS)
def test_a_long_row_loses_nothing(kind):
    row = np.repeat(samples(kind, 1, 10, np.float64), 200_000, axis=1)
    assert_accurate(row)


def test_one_value_in_millions_is_an_ulp_off():
    row = np.full((1, 3_000_001), 0.1)
    row[0, 12345] = np.nextafter(0.1, 1)
    assert_accurate(row)


def test_it_agrees_with_scipy():
    row = np.random.default_rng(0).gamma(2.5, 7, 200)
    shape, _, scale = stats.gamma.fit(row, floc=0)
    np.testing.assert_allclose(fit(row), (shape, scale, 0), rtol=1e-11)


@pytest.mark.parametrize("dtype", DTYPES)
@pytest.mark.parametrize(
    "row",
    [
        [],
        [3],
        [nan, nan],
        [0, 0, 0],
        [0, nan, 3],
        [1, 2, -1],
        [1, 2, -1e-40],
        [1, 2, inf],
        [1, 2, -inf],
        [inf, inf],
    ],
    ids=str,
)
def test_rows_without_a_fit(row, dtype):
    for count in 1, 100:
        rows = np.tile(np.array(row, dtype), (count, 1))
        with np.errstate(all="raise"):
            results = fit(rows)
        assert_same(results, (np.full(count, nan, dtype),) * 3)


@pytest.mark.parametrize("dtype", DTYPES)
@pytest.mark.parametrize("length", [2, 3, 49, 1001])
def test_equal_values_have_an_infinite_shape(length, dtype):
    info = np.finfo(dtype)
    values = [info.smallest_subnormal, info.max, *samples("wide", 40, 2, dtype).flat]
    rows = np.repeat(np.array(values)[:, None], length + 2, axis=1)
    rows[:, :2] = -0.0, nan
    with np.errstate(all="raise"):
        shape, scale, p_zero = fit(rows)
    assert np.all(shape == inf)
    assert np.all(scale == 0) and not np.signbit(scale).any()
    assert np.all(p_zero == dtype(1 / (length + 1)))


@pytest.mark.parametrize("power", [-1000, -1, 600, 1010])
def test_a_change_of_unit_changes_the_scale_alone(power):
    rows = samples("rainfall", 40, 100, np.float64).clip(0, 8000).round(2)
    shape, scale, p_zero = fit(rows)
    assert_same(fit(np.ldexp(rows, power)), (shape, np.ldexp(scale, power), p_zero))


@pytest.mark.parametrize("dtype", DTYPES)
@pytest.mark.parametrize("length", LENGTHS)
def test_bits_depend_on_the_row_alone(length, dtype):
    rows = mixed_rows(length, dtype)
    expected = np.transpose([fit(row) for row in rows])
    assert np.count_nonzero(np.isnan(expected[0])) == 4
    layouts = [
        rows,
        np.asfortranarray(rows),
        rows[::-1, ::-1].copy()[::-1, ::-1],
        np.repeat(rows, 3, axis=1)[:, ::3],
        np.repeat(rows.T, 2, axis=1).T[::2],
        rows.astype(rows.dtype.newbyteorder()),
    ]
    for layout, count in itertools.product(layouts, [2, 5, 17, 33, len(rows)]):
        assert_same(np.array(fit(layout[:count])), expected[:, :count])
    repeated = fit(np.broadcast_to(rows[0], (20, length)))
    assert_same(np.array(repeated), np.repeat(expected[:, :1], 20, axis=1))


def all_fits():
    cases = itertools.product([40, 1537], DTYPES)
    return [np.array(fit(mixed_rows(*case))).tobytes() for case in cases]


def test_builds_with_fma_agree():
    runnable = builds.runnable()
    with_fma = [name for name in runnable if name != "scalar" or "neon" in runnable]
    if len(with_fma) < 2:
        pytest.skip("this CPU runs fewer than two builds with FMA")
    first, *others = (builds.call_on(name, all_fits) for name in with_fma)
    assert all(other == first for other in others)


@pytest.mark.parametrize("kilobytes", [40, 64, 128])
def test_same_bits_on_a_small_stack(kilobytes):
    rows, found = mixed_rows(1537, np.float64), []
    try:
        usual = threading.stack_size(1024 * kilobytes)
    except ValueError:
        pytest.skip("this system allows no such stack")
    try:
        thread = threading.Thread(target=lambda: found.append(fit(rows)))
        thread.start()
    finally:
        threading.stack_size(usual)
    thread.join()
    assert_same(found[0], fit(rows))
