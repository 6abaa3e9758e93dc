"""The derivative rules that PyTorch and JAX share, tested without either."""

from itertools import combinations_with_replacement
from pathlib import Path

import numpy as np
import pytest
from numpy import inf, nan, pi
from numpy.testing import assert_allclose, assert_array_equal
from public_api import run_python
from scipy.special import exp1, polygamma

import incgam
from incgam_ufunc._bridges.autodiff import rules
from tools.interfaces import frameworks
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
}


def partials(name, *arguments, dtype=np.float64):
    """Every first and second derivative, by name."""
    operands = [np.asarray(each, dtype) for each in arguments]
    value = np.asarray(getattr(incgam, name)(*operands))
    if rules.RULES[name].needs_value:
        operands.append(value)
    found = {}
    for order in (1, 2):
        pairs = combinations_with_replacement("012"[: len(arguments)], order)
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


@pytest.mark.parametrize(
    ("name", "point"),
    [
        ("P", (1e5, 1e5)),
        ("logQ", (3, 800)),
        ("Pinv", (1e5, 0.25)),
        ("Pinv", (0.625, 2.0**-120)),  # the root underflows
        ("logQinv", (3, -5000)),
        ("interval", (2, 30, 30.125)),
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


# In the order a, x, aa, ax, xx.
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


def test_derivatives_that_outlast_the_density():
    assert_allclose(partials("P", 3, 1e-200)["11"], 1e-200, 1e-14)
    assert_allclose(partials("logQ", 3, 1e-200)["11"], -1e-200, 1e-14)
    assert_allclose(partials("logQ", 2, 1e-200)["1"], -1e-200, 1e-14)


@pytest.mark.parametrize("name", rules.RULES)
def test_nan_outside_the_domain_and_nowhere_else(name):
    sizes = np.array([1e-150, 1e-9, 0.5, 1, 2, 30, 1e9, 1e150, 1e300])
    others = np.array([0, 1e-300, *sizes, inf])
    if name.endswith("inv"):
        others = -others if name.startswith("log") else others[others <= 1]
    grid = np.ix_(sizes, *[others] * (rules.arity(name) - 1))
    for key, found in partials(name, *grid).items():
        points = np.stack(np.broadcast_arrays(*grid), -1)
        assert points[np.isnan(found)].tolist() == [], key
    valid = POINTS[name][0]
    for i in range(len(valid)):
        for bad in nan, 2 if i and name.endswith("inv") else -1:
            point = [*valid[:i], bad, *valid[i + 1 :]]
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


def test_both_modules_are_written_from_the_rules():
    for path, text in frameworks.modules().items():
        assert (Path(__file__).parents[2] / path).read_text(encoding="utf-8") == text
