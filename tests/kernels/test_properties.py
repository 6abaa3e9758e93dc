"""What must hold for every input, on random bit patterns and by Hypothesis."""

import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import incgam
from incgam_ufunc._ufuncs import _method
from tools.reference.bounds import max_error
from tools.reference.draw import Draw
from tools.reference.regions import FAMILIES, FUNCTIONS, REGIONS
from tools.reference.ulps import DTYPES

pytestmark = [pytest.mark.numerical, pytest.mark.parametrize("dtype", DTYPES)]

RANGE_OF = {k: v for family in FAMILIES.values() for k, v in family.ranges.items()}
# For each argument: 1 if the function rises with it, -1 if it falls, 0 if neither.
SLOPES = {
    "P logP chdtr pdtrc": (-1, 1),
    "Q logQ chdtrc pdtr": (1, -1),
    "Pinv logPinv Qinv_a": (1, 1),
    "Qinv logQinv Pinv_a chdtri": (1, -1),
    "Pscaled": (-1, 1),
    "Qscaled": (1, -1),
    "lower": (0, 1),
    "upper": (0, -1),
    "gammastar inverfc": (-1,),
    "interval": (0, -1, 1),
    "gdtr": (1, -1, 1),
    "gdtrc": (-1, 1, -1),
    "gdtrix": (-1, 1, 1),
}
SLOPES_OF = {name: signs for names, signs in SLOPES.items() for name in names.split()}
# The function that each inverts, and which of its arguments the root is.
INVERTS = {
    "Pinv": ("P", 1),
    "Qinv": ("Q", 1),
    "Pinv_a": ("P", 0),
    "Qinv_a": ("Q", 0),
    "logPinv": ("logP", 1),
    "logQinv": ("logQ", 1),
}
SEEDED = settings(max_examples=150, derandomize=True, deadline=None, database=None)


@pytest.fixture(autouse=True)
def quiet_overflow_in_the_checks():
    with np.errstate(all="ignore"):
        yield


def sample(name, dtype):
    """Every region, with most points among the random bit patterns."""
    return np.hstack(
        [
            region.sample(20_000 if "whole" in region.name else 2000, dtype, seed=1000)
            for region in REGIONS
            if name in region.functions
        ]
    )


def shifted(values, ulps):
    """`ulps` representable numbers up or down, stopping at infinity."""
    for _ in range(math.ceil(abs(ulps))):
        values = np.nextafter(values, values.dtype.type(ulps * np.inf))
    return values


def assert_everywhere(holds, points):
    assert holds.size > 0
    assert points.T[~holds][:5].tolist() == []


def check_ratios(points):
    p, q = incgam.P(*points), incgam.Q(*points)
    in_range = (p >= 0) & (p <= 1) & (q >= 0) & (q <= 1)
    assert_everywhere(in_range & (abs(p + q - 1) <= np.finfo(p.dtype).eps), points)


def check_order(name, index, left, right):
    """Argument `index` is larger on the right; each result may err by its bound."""
    function = getattr(incgam, name)
    low, high = (function(*left), function(*right))[:: SLOPES_OF[name][index]]
    assert_everywhere(low <= shifted(high, 2 * max_error(name, left.dtype)), left)


def check_bracket(name, points):
    forward, index = INVERTS[name]
    other, target = points
    root = getattr(incgam, name)(*points)
    values = []
    for side in (-1, 1):
        end = np.maximum(shifted(root, side * max_error(name, root.dtype)), 0)
        values.append(getattr(incgam, forward)(*np.insert([other], index, end, 0)))
    low, high = values[:: SLOPES_OF[forward][index]]
    slack = max_error(forward, root.dtype)
    holds = (shifted(low, -slack) <= target) & (target <= shifted(high, slack))
    assert_everywhere(holds, points)


def across_borders(dtype, index):
    """Pairs of points (a, x), adjacent in argument `index`, with different methods."""
    draw = Draw([index], 4000, dtype)
    fixed = draw.log_uniform(1e-3, draw.mix(30, 1e4, 1e15))
    left, right = np.array([fixed, fixed], dtype), np.array([fixed, fixed], dtype)
    left[index] *= draw.log_uniform(1e-2, 2)
    right[index] = left[index] * draw.log_uniform(1, 1e3)
    for _ in range(70):
        middle = left + (right - left) / 2
        same = _method(*middle.astype(float)) == _method(*left.astype(float))
        left, right = np.where(same, middle, left), np.where(same, right, middle)
    methods = _method(*left.astype(float)), _method(*right.astype(float))
    assert len(np.unique(methods)) >= 4
    crosses = methods[0] != methods[1]
    return left[:, crosses], right[:, crosses]


def positive(dtype, below=np.inf):
    width = np.finfo(dtype).bits
    return st.floats(0, below, exclude_min=True, exclude_max=True, width=width)


@pytest.mark.parametrize("name", FUNCTIONS)
def test_in_range_and_never_nan(name, dtype):
    points = sample(name, dtype)
    results = getattr(incgam, name)(*points)
    low, high = RANGE_OF.get(name, (0, np.inf))
    assert_everywhere((low <= results) & (results <= high), points)


def test_ratios_sum_to_one(dtype):
    check_ratios(sample("P", dtype))


@pytest.mark.parametrize("name", SLOPES_OF)
def test_monotone(name, dtype):
    points = sample(name, dtype)[:, ::3]
    domain = [region.domain for region in REGIONS if name in region.functions][-1]
    draw = Draw([0], points.shape[1], dtype)
    for index in np.flatnonzero(SLOPES_OF[name]):
        moved = points.copy()
        moved[index] += abs(points[index]) * draw.log_uniform(draw.eps, 1)
        inside = domain(*moved)
        check_order(name, index, points[:, inside], moved[:, inside])


@pytest.mark.parametrize("index", [0, 1], ids=["a", "x"])
def test_monotone_across_borders(index, dtype):
    left, right = across_borders(dtype, index)
    for name in ("P", "Q", "logP", "logQ", "Pscaled", "Qscaled", "lower", "upper"):
        if SLOPES_OF[name][index]:
            check_order(name, index, left, right)


@pytest.mark.parametrize("name", INVERTS)
def test_inverse_brackets_its_root(name, dtype):
    check_bracket(name, sample(name, dtype)[:, ::2])


@pytest.mark.parametrize("name", ["Pinv", "Qinv"])
def test_inverse_with_its_root_on_a_border(name, dtype):
    (a, x), _ = across_borders(dtype, 1)
    ratio = getattr(incgam, INVERTS[name][0])(a, x)
    points = np.array([a, ratio])[:, (ratio > 0) & (ratio < 1)]
    check_bracket(name, points)
    check_order(name, 1, points, np.array([points[0], shifted(points[1], 1)]))


@SEEDED
@given(data=st.data())
def test_ratios_by_hypothesis(dtype, data):
    a, *ends = data.draw(st.tuples(*[positive(dtype)] * 3))
    left, right = (np.array([[a], [x]], dtype) for x in sorted(ends))
    check_ratios(left)
    for name in ("P", "Q", "logP", "logQ", "lower", "upper"):
        check_order(name, 1, left, right)
    for name in ("P", "Q"):
        check_order(name, 0, left[::-1], right[::-1])


@SEEDED
@given(data=st.data())
def test_inverses_by_hypothesis(dtype, data):
    other, ratio = data.draw(st.tuples(positive(dtype), positive(dtype, 1)))
    for name in INVERTS:
        target = np.log(ratio) if name.startswith("log") else ratio
        check_bracket(name, np.array([[other], [target]], dtype))
