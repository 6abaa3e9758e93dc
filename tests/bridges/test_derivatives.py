"""The derivative rules that PyTorch and JAX share, tested without either."""

from itertools import combinations_with_replacement

import numpy as np
import pytest
from numpy import inf, nan, pi
from numpy.testing import assert_allclose, assert_array_equal
from public_api import run_python
from scipy.special import exp1, polygamma

import incgam
from incgam_ufunc._bridges.autodiff import rules
from incgam_ufunc._catalog import DEFINITIONS
from tools.reference.derivatives.partials import true_partials

pytestmark = pytest.mark.numerical

# Each method on both sides, tiny and vast arguments, and tails that underflow.
PLANE = [
    *((a, x) for a in (1e-35, 1e-5, 0.3, 2.5) for x in (1e-80, 0.02, 0.9, 1.1, 7, 800)),
    *((a, a * ratio) for a in (11.5, 12.5, 300) for ratio in (0.1, 0.6, 1, 1.5, 3)),
    *((1e6, 1e6 + 1e3 * z) for z in (-900, -260, -250, -30, 0.7, 30, 250, 260, 2000)),
    (3, 800),
    (3, 1e12),
    (800, 3),
    (1e14, 1e14 + 3e7),
    (1e20, 5e19),
    (1e20, 2e20),
]
SHAPES = (1e-3, 0.3, 0.6, 2.5, 40, 3000, 2e6, 1e20, 1e50)
PROBABILITIES = [(a, p) for a in SHAPES for p in (1e-100, 1e-5, 0.3, 0.8, 1 - 1e-12)]
LOGARITHMS = [(a, y) for a in SHAPES for y in (-1e-90, -0.1, -2, -1000, -1e7)]
# Close ends, each tail past its underflow, both sides of the median, and open ends.
ENDS = [
    *((2.5, *ends) for ends in ((1, 4), (3, 3.1), (800, 801), (0.1, inf))),
    (10, 0.05, 0.1),
    (800, 3, 3.01),
    (0.3, 0, 2),
    (0.3, 1e-30, 30),
    (0.01, 0, 1),
    (0.01, 1e-50, 1e-3),
    (40, 1, 100),
    (500, 480, 530),
    (1e6, 999e3, 1002e3),
]
ORDERS = (-300, -20, -2.5, -0.2, 0, 0.5, 1, 1.06, 2.000001, 9, 200.5)
DECAYS = [
    *((p, x) for p in ORDERS for x in (1e-9, 0.3, 3, 21, 290) if p > -300 or x > 20),
    *((p, 1e-150) for p in (0.5, 1, 1.06)),
]
POINTS = {
    **dict.fromkeys(["P", "Q", "logP", "logQ"], PLANE),
    "logD": [(a, x) for a, x in PLANE if a != x],
    "Pinv": [*PROBABILITIES, (0.55, 1e-200), (3, 1e-300)],
    "Qinv": [*PROBABILITIES, (1e-20, 1e-21), (1e-20, 1e-18), (1e-7, 7e-5), (3, 1e-300)],
    "logPinv": [*LOGARITHMS, (2, -1390)],
    "logQinv": [*LOGARITHMS, (0.55, -1e-200), (1e-20, -50)],
    "interval": [
        (a, x, x * (1 + gap / (1 + a**0.5)))
        for a, x in ((1e-9, 0.5), (0.3, 1e-9), (2, 30), (2.5, 3), (500, 480))
        for gap in (1e-13, -1e-6, 0.04, 0.2, -0.5, 20)
    ],
    "log_density": [*PLANE, (5e15, 5e15)],
    "normal_score": [
        *(
            (a, x, p_zero)
            for a, x in [
                *((2.5, x) for x in (1e-30, 1, 2.2, 50, 1e6)),
                *((1e-9, 0.5), (1e-3, 1e-100), (1, 1e-20), (500, 30), (1e6, 0.99e6)),
            ]
            for p_zero in (0, 0.2, 0.7)
        ),
        (500, 52, 1e-300),
        (3, 1e-70, 1e-210),
        (2, 3, 1 - 1e-12),
    ],
    "normal_score_inv": [
        *(
            (a, *rest)
            for a in (1e-3, 0.3, 2.5, 3000)
            for rest in [
                *((z, 0) for z in (-30, -1, 0.5, 8.3, 1000)),
                *((-0.8, 0.2), (0.1, 0.2), (3, 0.2), (0.6, 0.7)),
            ]
        ),
        (2, -60, 0),
        (1.1, -42, 0),
        (2e6, -1, 0),
    ],
    "log_interval": [
        *ENDS,
        (2, 1, 1 + 2**-52),
        (2.5, 800, inf),
        (800, 0, 3),
        (1e-9, 1e-50, 1e-3),
        (3, 1e-30, 1),
        (3, 1e12, 1e12 + 1),
        (1e6, 5e5, 5e5 + 1),
        (1e20, 1e20, 1e20 + 1e9),
        (1e20, 1e20, 1e20 + 3e10),
    ],
    "interval_inv": [
        *((*ends, p) for ends in ENDS for p in (0.3, 0.9)),
        (1e-9, 0.5, 2, 0.3),
        (0.55, 0, 1, 1e-200),
    ],
    "expint": DECAYS,
    "expint_scaled": [*DECAYS, (1, 1e9), (1e9, 1), (-1e6, 999e3)],
    "expn": [(0, 1), (2.7, 0.1), (40, 300)],
    "exp1": [(1e-100,), (1,), (600,)],
}
# Here the terms of a second derivative cancel, so the first ones set its error.
CANCELLING = [
    ("normal_score", (1e14, 1e14 + 3e7, 0)),
    *(("normal_score_inv", (a, z, 0)) for a in (3000, 1e20) for z in (-30, 0, 1000)),
    *(("interval_inv", (*ends, 1e-12)) for ends in ENDS if ends[0] > 1),
    ("interval_inv", (2, 1, 1 + 2**-52, 0.3)),
    ("interval_inv", (2.5, 800, inf, 0.3)),
    ("interval_inv", (800, 0, 3, 0.999)),
]


def partials(name, *arguments, dtype=np.float64):
    """Every first and second derivative, by name."""
    operands = [np.asarray(each, dtype) for each in arguments]
    value = np.asarray(getattr(incgam, name)(*operands))
    if rules.RULES[name].needs_value:
        operands.append(value)
    found = {}
    for order in (1, 2):
        pairs = combinations_with_replacement("0123"[: len(arguments)], order)
        wanted = {"".join(pair): np.empty_like(value) for pair in pairs}
        rules.evaluate(name, list(wanted), operands, list(wanted.values()))
        found |= wanted
    return found


def truth(name, point):
    root = getattr(incgam, name)(*point) if name.endswith("inv") else 0
    return true_partials(name, *point, root=float(root))


@pytest.mark.parametrize("name", rules.RULES)
def test_against_arb(name):
    found = partials(name, *np.transpose(POINTS[name]))
    for i, point in enumerate(POINTS[name]):
        for key, true in truth(name, point).items():
            rtol = 1e-12 if len(key) == 1 else 1e-10
            if name.endswith("inv") and key == "00" and point[0] == 2e6:
                rtol = 1e-8  # its terms cancel by 2e4 just beyond the expansion's reach
            assert_allclose(found[key][i], true, rtol, 1e-320, err_msg=f"{key} {point}")


@pytest.mark.parametrize(("name", "point"), CANCELLING, ids=str)
def test_where_second_derivatives_cancel(name, point):
    found, true = partials(name, *point), truth(name, point)
    for key in true:
        if len(key) == 1:
            assert_allclose(found[key], true[key], 1e-12, err_msg=key)
        else:
            slopes = abs(true[key[0]]) + abs(true[key[1]])
            assert_allclose(found[key], true[key], 1e-10, 1e-12 * slopes, err_msg=key)


@pytest.mark.parametrize(
    ("name", "point"),
    [
        ("P", (1e5, 1e5)),
        ("logQ", (3, 800)),
        ("Pinv", (1e5, 0.25)),
        ("Pinv", (0.625, 2.0**-120)),  # the root underflows
        ("logQinv", (3, -5000)),
        ("interval", (2, 30, 30.125)),
        ("log_density", (1e5, 1e5)),
        ("normal_score", (2.5, 1000, 0.25)),
        ("normal_score_inv", (1e5, 0.5, 0.25)),
        ("log_interval", (2.5, 800, 801)),
        ("interval_inv", (2.5, 800, 801, 0.5)),
        ("expint_scaled", (1.5, 800)),
    ],
)
def test_float32_derivatives_are_rounded_only_at_the_end(name, point):
    found = partials(name, *point, dtype=np.float32)
    for key, true in truth(name, point).items():
        assert_allclose(found[key], np.float32(true), 2e-7, err_msg=key)


@pytest.mark.parametrize("name", rules.RULES)
def test_bits_depend_on_neither_neighbours_nor_what_else_is_wanted(name):
    columns = np.tile(np.transpose(POINTS[name]), 5)
    together = partials(name, *columns)
    for i, point in enumerate(POINTS[name]):
        for key, alone in partials(name, *point).items():
            assert_array_equal(together[key][i :: len(POINTS[name])], alone)
    value = [getattr(incgam, name)(*columns)] * rules.RULES[name].needs_value
    for key, expected in together.items():
        out = np.empty_like(expected)
        rules.evaluate(name, [key], [*columns, *value], [out])
        assert_array_equal(out, expected)


ROOT_2PI = np.sqrt(2 * pi)
# The first derivatives and then the second, as in the order a, x, aa, ax, xx.
LIMITS = [
    ("P", (0.5, 0), (0, inf, 0, -inf, -inf)),
    ("P", (1, 0), (0, 1, 0, -inf, -1)),
    ("P", (1.5, 0), (0, 0, 0, 0, inf)),
    ("P", (2, 0), (0, 0, 0, 0, 1)),
    ("Q", (3, 0), (0, 0, 0, 0, 0)),
    ("Q", (3, inf), (0, 0, 0, 0, 0)),
    ("logP", (1, 0), (-inf, inf, 1 - pi**2 / 6, inf, -inf)),
    ("logP", (3, inf), (0, 0, 0, 0, 0)),
    ("logQ", (0.5, 0), (0, -inf, 0, inf, inf)),
    ("logQ", (1, 0), (0, -1, 0, inf, 0)),
    ("logQ", (2, 0), (0, 0, 0, 0, -1)),
    ("logQ", (3, inf), (inf, -1, -polygamma(1, 3), 0, 0)),
    ("logD", (0, 0), (-inf, -1, -(pi**2) / 6, inf, 0)),
    ("logD", (1, 0), (-inf, inf, 1 - pi**2 / 6, inf, -inf)),
    ("logD", (1, inf), (inf, -1, 1 - pi**2 / 6, 0, 0)),
    ("Pinv", (0.25, 0), (0, 0, 0, 0, 0)),
    ("Pinv", (0.5, 0), (0, 0, 0, 0, pi / 2)),
    ("Pinv", (1, 0), (0, 1, 0, inf, 1)),
    ("Qinv", (3, 1), (0, -inf, 0, -inf, -inf)),
    ("Pinv", (3, 1), (inf, inf, -polygamma(1, 3), inf, inf)),
    ("Qinv", (3, 0), (inf, -inf, -polygamma(1, 3), -inf, inf)),
    ("logPinv", (3, -inf), (0, 0, 0, 0, 0)),
    ("logPinv", (3, 0), (inf, inf, -polygamma(1, 3), inf, inf)),
    ("logQinv", (1, 0), (0, -1, 0, -inf, 0)),
    ("logQinv", (3, -inf), (inf, -1, -polygamma(1, 3), 0, 0)),
    ("log_density", (1, 0), (-inf, -1, -(pi**2) / 6, inf, 0)),
    ("log_density", (0.5, 0), (-inf, -inf, -(pi**2) / 2, inf, inf)),
    ("log_density", (3, inf), (inf, -1, -polygamma(1, 3), 0, 0)),
    ("normal_score", (2, 0, 0), (-inf, inf, inf, inf, inf, inf, -inf, -inf, -inf)),
    ("normal_score", (2, 0, 0.5), (0, 0, ROOT_2PI, 0, 0, 0, ROOT_2PI / 2, 0, 0)),
    ("normal_score", (2, inf, 0.2), [0] * 9),
    ("normal_score_inv", (2, -1, 0.2), [0] * 9),
    ("normal_score_inv", (2, -inf, 0), [0] * 9),
    ("log_interval", (2, 0, inf), (0, 0, 0, 0, 0, 0, -1, 0, 0)),
    ("log_interval", (1, 0, inf), (0, -1, 0, 0, inf, 0, 0, 0, 0)),
    (
        "interval_inv",
        (3, 1, 1, 0.25),
        (0, 0.75, 0.25, 0, 0, 0, 0, 0, 3 / 16, -3 / 16, -1, 3 / 16, 1, 0),
    ),
    ("expint", (5, 0), (-1 / 16, -1 / 3, 1 / 32, 1 / 9, 1 / 2)),
    ("expint", (1.5, 0), (-4, -inf, 16, inf, inf)),
    ("expint", (2, inf), [0] * 5),
    ("expint_scaled", (5, 0), (-1 / 16, -1 / 12, 1 / 32, 7 / 144, 1 / 12)),
    ("expint_scaled", (1, 0), (-inf, -inf, inf, inf, inf)),
    ("expint_scaled", (2, inf), [0] * 5),
    ("exp1", (-0.0,), (-inf, inf)),
]


@pytest.mark.parametrize(("name", "point", "expected"), LIMITS, ids=str)
def test_limits(name, point, expected):
    assert_allclose(list(partials(name, *point).values()), expected, 1e-14, 1e-290)


def test_an_interval_to_an_edge_is_a_tail():
    for name, ends, end in ("P", (0, 2), "2"), ("Q", (2, inf), "1"):
        found = partials("interval", 3, *ends)
        for key, expected in partials(name, 3, 2).items():
            assert found.pop(key.replace("1", end)) == expected
        assert not any(found.values())


def test_a_quantile_at_an_end_moves_with_that_end_alone():
    for x0, x1 in (1, 3), (0, inf):
        for p, expected in (0, [0, 1, 0]), (1, [0, 0, 1]):
            found = partials("interval_inv", 2, x0, x1, p)
            assert [found[key] for key in "012"] == expected


def test_derivatives_that_outlast_the_density():
    assert_allclose(partials("P", 3, 1e-200)["11"], 1e-200, 1e-14)
    assert_allclose(partials("logQ", 3, 1e-200)["11"], -1e-200, 1e-14)
    assert_allclose(partials("logQ", 2, 1e-200)["1"], -1e-200, 1e-14)


@pytest.mark.parametrize("name", rules.RULES)
def test_nan_outside_the_domain_and_nowhere_else(name):
    arguments = DEFINITIONS[name].arguments
    sizes = np.array([1e-150, 1e-9, 0.5, 1, 2, 30, 1e9, 1e150, 1e300])
    others = np.array([0, 1e-300, *sizes, inf])
    axes = [np.r_[others, -others[1:] if x.low < 0 else -1] for x in arguments]
    if arguments[0].name == "a":
        axes[0] = np.r_[sizes, -1]
    grid = np.ix_(*axes)
    points = np.stack(np.broadcast_arrays(*grid), -1)
    outside = np.isnan(getattr(incgam, name)(*grid))
    assert outside.any() and not outside.all()
    for key, found in partials(name, *grid).items():
        assert points[np.isnan(found) != outside].tolist() == [], key
    valid = POINTS[name][0]
    for i in range(len(valid)):
        point = [*valid[:i], nan, *valid[i + 1 :]]
        assert np.isnan(list(partials(name, *point).values())).all(), point


def test_edges_of_the_public_slopes():
    a = [2, 2, inf, 0, 0, inf, -1, 2, nan]
    x = [0, inf, 2, 2, 0, inf, 2, -1, 2]
    assert_allclose(incgam.dlogP_da(a, x), [-inf, 0, -inf, -exp1(2), *[nan] * 5], 1e-15)
    assert_array_equal(incgam.dlogQ_da(a, x), [0, inf, 0, inf, *[nan] * 5])


@pytest.mark.parametrize("framework", ["torch", "jax"])
def test_a_missing_framework_is_named(framework, tmp_path):
    script = f"""
import sys
sys.modules["{framework}"] = None
try:
    import incgam.{framework}
except ImportError as error:
    print(error)
"""
    output = run_python("-c", script, cwd=tmp_path)
    assert f"pip install 'incgam-ufunc[{framework}]'" in output
