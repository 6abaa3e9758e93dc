"""A long run of one shape gets a table of anchors, which must change no bit."""

import numpy as np
import pytest
from numpy.testing import assert_array_equal

import incgam
from tools.checks import samples
from tools.checks.samples import bits

pytestmark = pytest.mark.numerical

SIZE = 24_000  # enough to earn every row of a table
SHORT = 1500  # too short for one
SHAPES = (2.0**-25, 0.05, 0.25, 0.7, 1, 2.5, 2.6, 7, 11.9, 12, 20, 37.3, 50, 150, 1e9)
RATE = 1.3
# Each function's arguments, from a shape, a variable and a probability.
ARGUMENTS = {
    "P Q PQ logP logQ": lambda a, x, p: (a, x),
    "chdtr chdtrc": lambda a, x, p: (2 * a, 2 * x),
    "pdtr pdtrc": lambda a, x, p: (a, x),
    "gdtr gdtrc": lambda a, x, p: (RATE, a, x / RATE),
    "normal_score": lambda a, x, p: (a, x, p / 4),
    "Pinv Qinv pdtri": lambda a, x, p: (a, p),
    "PQinv": lambda a, x, p: (a, p, 1 - p),
    "chdtri": lambda a, x, p: (2 * a, p),
    "gdtrix": lambda a, x, p: (RATE, a, p),
    "gdtria": lambda a, x, p: (p, a, x),
    "normal_score_inv": lambda a, x, p: (a, 12 * p - 6, 0.1),
}
ARGUMENTS_OF = {name: f for names, f in ARGUMENTS.items() for name in names.split()}


def data(a):
    """Drawn from the law. The second half has far tails, borders and edges mixed in."""
    rng = np.random.default_rng(0)
    x, p = rng.gamma(a, size=SIZE), rng.random(SIZE)
    edges = [0, -1, 1, np.inf, np.nan, 0.5, 2.0**-20, 1 - 2.0**-20, 1e-300]
    borders = [2.0**-25, 1 - 2.0**-10, 32, a, a - 24, a + 24, 0.3 * a, 2.35 * a]
    for values, rare in (x, edges + borders), (p, edges):
        spots = rng.integers(SIZE // 2, SIZE, (2, SIZE // 40))
        nudge = rng.choice([0, 0, 2e-16, -2e-16, 1e-3, -1e-3], SIZE // 40)
        values[spots[0]] = rng.choice(rare, SIZE // 40) * (1 + nudge)
        values[spots[1]] = 2 ** rng.uniform(-30, 7 if values is x else 0, SIZE // 40)
    return x, p


def assert_as_in_short_calls(ufunc, arguments):
    arguments = np.broadcast_arrays(*arguments)
    pieces = [
        bits(ufunc(*(each[start : start + SHORT] for each in arguments)))
        for start in range(0, arguments[0].size, SHORT)
    ]
    assert_array_equal(bits(ufunc(*arguments)), np.hstack(pieces))


@pytest.mark.parametrize("dtype", samples.DTYPES)
@pytest.mark.parametrize("name", ARGUMENTS_OF)
def test_one_shape(name, dtype):
    for a in SHAPES:
        arguments = [
            np.asarray(each, dtype) for each in ARGUMENTS_OF[name](a, *data(a))
        ]
        assert_as_in_short_calls(samples.ufunc_named(name), arguments)


@pytest.mark.parametrize("name", ["P", "Q", "Pinv"])
def test_ordered_data_and_runs_of_shapes(name):
    a = np.repeat([2.6, 0.7, 30.5, np.nan, 2.6], [9001, 2048, 4099, 2100, 5000])
    ramp = np.arange(a.size) % 4500 / 4500
    for p in ramp, 1 - ramp, ramp**9:
        arguments = ARGUMENTS_OF[name](a, 3 * a * p, p)
        assert_as_in_short_calls(samples.ufunc_named(name), arguments)


@pytest.mark.parametrize("function", [incgam.P, incgam.Pinv])
@pytest.mark.parametrize("position", [0, 1])
def test_in_place(function, position):
    arguments = [np.full(SIZE, 2.6), data(2.6)[1]]
    expected = function(*arguments)
    assert_array_equal(function(*arguments, out=arguments[position]), expected)
