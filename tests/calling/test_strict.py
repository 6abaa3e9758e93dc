"""`strict=True` raises exactly where a NaN would otherwise be made."""

import itertools
import pickle

import numpy as np
import pytest
from public_api import FUNCTIONS, as_tuple, assert_same

import incgam
from incgam_ufunc._catalog.definition import Argument


def message(function, *args, **kwargs):
    with pytest.raises(incgam.DomainError) as caught:
        function(*args, strict=True, **kwargs)
    assert str(pickle.loads(pickle.dumps(caught.value))) == str(caught.value)
    return str(caught.value)


@pytest.mark.parametrize("name", FUNCTIONS)
def test_raises_if_and_only_if_the_result_is_nan(name):
    function = getattr(incgam, name)
    edges = [-np.inf, -1.0, -0.0, 0.5, 1.0, 2.0, 3.0, np.inf]
    for point in itertools.product(edges, repeat=function.ufunc.nin):
        result = function(*point)
        if np.isnan(as_tuple(result)[0]):
            assert message(function, *point).startswith(f"{name}: "), point
        else:
            assert_same(function(*point, strict=True), result)


@pytest.mark.parametrize("out", [None, np.zeros(2)])
def test_nan_from_inside_the_ranges_raises_too(out, monkeypatch):
    unbounded = (Argument("y", "", low=-np.inf),)
    definition = incgam.inverfc._definition._replace(arguments=unbounded)
    monkeypatch.setattr(incgam.inverfc, "_definition", definition)
    assert "y[1] = 3.0" in message(incgam.inverfc, [1, 3.0], out=out)
    assert out is None or not out.any()


def test_a_cast_hides_nothing():
    assert "x[0] = -1e-50" in message(incgam.P, 2, [-1e-50], dtype=np.float32)


def test_error_is_a_value_error_with_a_public_name():
    with pytest.raises(ValueError) as caught:
        incgam.P(2, -1, strict=True)
    assert caught.exconly().startswith("incgam_ufunc.DomainError: P: x = -1.0")
    assert b"._" not in pickle.dumps(caught.value.__reduce__())


@pytest.mark.parametrize(
    ("name", "args", "culprit", "requirement"),
    [
        ("P", (-1, 2), "a = -1.0", "a must be >= 0"),
        ("P", ([1, 2, -3], [1, -2, 3]), "x[1] = -2", "x must be >= 0"),
        ("Q", ([[1], [-0.5]], [1, 2]), "a[1, 0] = -0.5", "a must be >= 0"),
        ("Q", ([[1], [2]], [1, -2.0]), "x[1] = -2.0", "x must be >= 0"),
        ("Pinv", (2, np.float32([0.5, 1.1])), "p[1] = 1.1", "p must be in [0, 1]"),
        ("logQinv", (2, [-1, 0.25]), "logq[1] = 0.25", "logq must be <= 0"),
        ("inverfc", ([2, 2.5],), "y[1] = 2.5", "y must be in [0, 2]"),
        (
            "P",
            (0, [1.0, 0.0]),
            "a = 0.0, x[1] = 0.0",
            "the function has no value there",
        ),
        (
            "PQinv",
            (2, [0.5, 0.25], 0.5),
            "a = 2.0, p[1] = 0.25, q = 0.5",
            "p + q must be within 2**-20 of 1",
        ),
    ],
)
def test_message_names_argument_index_and_value(name, args, culprit, requirement):
    expected = f"{name}: {culprit} is outside the domain: {requirement}"
    assert message(getattr(incgam, name), *args) == expected


@pytest.mark.parametrize("order", "CF")
@pytest.mark.parametrize("workers", [1, 2])
def test_first_in_c_order_is_reported_before_anything_is_written(order, workers):
    x = np.ones((5, 70_000), order=order)
    x[3, 69_000], x[4, 0] = -2, -3
    before = x.copy()
    assert "x[3, 69000] = -2.0" in message(incgam.P, 1, x, out=x, workers=workers)
    assert_same(x, before)


def test_nan_passes_but_hides_nothing():
    assert np.isnan(incgam.P([np.nan, None, 0], [1, 1, np.nan], strict=True)).all()
    assert "x[1] = -1.0" in message(incgam.P, 1, [np.nan, -1])


def test_only_selected_elements_are_checked():
    x = np.array([-1.0, 2.0, -3.0])
    out = incgam.P(1, x, out=np.zeros(3), where=x > 0, strict=True)
    assert out.tolist() == [0, incgam.P(1, 2), 0]
    assert "x[2]" in message(incgam.P, 1, x, out=out, where=[False, True, True])


def test_nothing_to_check_in_an_empty_result():
    assert incgam.P(-1, np.empty((0, 3)), strict=True).shape == (0, 3)
