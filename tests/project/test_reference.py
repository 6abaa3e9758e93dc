"""The tables come from their generator, which agrees with mpmath; the hunt runs."""

import mpmath as mp
import numpy as np
import pytest

from bench.accuracy.__main__ import main as hunt
from tools.reference import table
from tools.reference.bounds import error_of
from tools.reference.regions import FAMILIES
from tools.reference.truth import true_value, true_values
from tools.reference.ulps import TRUTH, ulp_error

# Both sides of every change of method in the reference.
POINTS = [
    *[(1e-30, 0.5), (1e-3, 1e-200), (0.3, 2.0), (2.5, 1.0), (7.25, 90.0)],
    *[(63.0, 60.0), (64.5, 33.0), (64.5, 128.0), (300.5, 100.0), (300.5, 700.0)],
    (2000.25, 2010.0),
]


def p(a, x):
    return mp.gammainc(a, 0, x, regularized=True)


def q(a, x):
    return mp.gammainc(a, x, regularized=True)


def d(a, x):
    return mp.exp(a * mp.log(x) - x - mp.loggamma(a + 1))


def slope_in_a(a, x):
    step = a * mp.mpf(2) ** -60
    sign, tail = (1, p) if x < a else (-1, q)
    return sign * (tail(a + step, x) - tail(a - step, x)) / (2 * step)


DIRECT = {
    "P": p,
    "Q": q,
    "D": d,
    "Pscaled": lambda a, x: p(a, x) / d(a, x),
    "Qscaled": lambda a, x: q(a, x) / d(a, x),
    "logP": lambda a, x: mp.log(p(a, x)) if x < a else mp.log1p(-q(a, x)),
    "logQ": lambda a, x: mp.log1p(-p(a, x)) if x < a else mp.log(q(a, x)),
    "dP_dx": lambda a, x: d(a, x) * a / x,
    "dP_da": slope_in_a,
    "lower": lambda a, x: mp.gammainc(a, 0, x),
    "upper": mp.gammainc,
}


@pytest.fixture(autouse=True)
def high_precision():
    with mp.workprec(300):
        yield


def reference(name, *arguments):
    mantissa, exponent = true_value(name, *arguments).mid().man_exp()
    return mp.ldexp(int(mantissa), int(exponent))


def assert_close(value, expected, bits=64):
    assert abs(value / expected - 1) < 2.0**-bits


@pytest.mark.parametrize("name", DIRECT)
def test_functions_agree_with_mpmath(name):
    for a, x in POINTS:
        assert_close(reference(name, a, x), DIRECT[name](mp.mpf(a), mp.mpf(x)))


def test_other_signatures_agree_with_mpmath():
    for a, x in [(0.0, 0.1), (-3.0, 2.0), (-1.2, 0.5), (-70.5, 0.9)]:
        assert_close(reference("upper", a, x), mp.gammainc(a, x))
    assert_close(reference("interval", 2.5, 30.0, 40.0), q(2.5, 30) - q(2.5, 40))
    assert_close(reference("gammastar", 1.0), mp.e / mp.sqrt(2 * mp.pi))
    assert_close(reference("inverfc", 1.25), mp.erfinv(-0.25))


@pytest.mark.parametrize("given", [0.2, 3.5, 200.5])
@pytest.mark.parametrize("ratio", [1e-20, 0.3, 0.9])
def test_inverses_agree_with_mpmath(given, ratio):
    for name, tail in (("P", p), ("Q", q)):
        assert_close(tail(given, reference(f"{name}inv", given, ratio)), ratio, 58)
        assert_close(tail(reference(f"{name}inv_a", given, ratio), given), ratio, 58)
        root = reference(f"log{name}inv", given, -ratio)
        assert_close(mp.log(tail(given, root)), -ratio, 58)


@pytest.mark.parametrize("name", table.TABLES)
def test_generator_reproduces_a_slice(name):
    for block in table.load(name):
        fresh = true_values(block.functions, block.arguments[:, :2])
        stored = block.truth[:, :2]
        np.testing.assert_array_equal(fresh["nearest"], stored["nearest"])
        np.testing.assert_allclose(fresh["offset"], stored["offset"], atol=2e-3)


def test_table_has_every_hard_input():
    stored = [(block.functions[0], block.label) for block in table.load("hard")]
    wanted = [each for family in FAMILIES.values() for each in family.hard_inputs]
    assert stored == [(name, str(point)) for name, _, point in wanted]


@pytest.mark.parametrize(
    ("result", "truth", "error"),
    [
        (1 + 2.0**-51, (1.0, 0.25), 1.75),
        (1.0, (1.0, -0.125), 0.25),
        (np.float32(1.5), (1.5 + 2.0**-24, 0), 0.5),
        (1e-323, (0.0, 0), 2),
        (np.inf, (np.inf, 0), 0),
        (np.nan, (0.5, 0), np.inf),
    ],
)
def test_ulp_error(result, truth, error):
    assert ulp_error(result, np.array(truth, TRUTH)) == error


@pytest.mark.parametrize(
    ("floor", "errors"),
    [
        (0.0, [2.0**20, 1]),
        (1.0, [1, 1]),
        (lambda value, a, x: abs(value) / a, [2.0**18, 1]),
        (lambda value, a, x: value * np.nan, [2.0**20, 1]),
    ],
)
def test_floor_of_a_family_sets_the_unit(floor, errors, monkeypatch):
    family = FAMILIES["central"]._replace(floors={"logP": floor})
    monkeypatch.setitem(FAMILIES, "central", family)
    truth = np.array([(-1.5 * 2.0**-20, 0), (-5.0, 0)], TRUTH)
    results = truth["nearest"] - [2.0**-52, 2.0**-50]
    assert error_of("logP", [[0.25, 3], [1, 1]], results, truth).tolist() == errors


def test_quick_hunt(tmp_path, capsys):
    assert hunt(["--quick", "--cache", str(tmp_path)]) == 0
    assert "| Pinv, Qinv | whole range |" in capsys.readouterr().out
    assert (tmp_path / "error_map.png").stat().st_size > 0
