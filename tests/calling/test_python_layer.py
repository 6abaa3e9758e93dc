"""Arguments, keywords and dtypes of the functions over the ufuncs."""

import datetime
import inspect
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pandas as pd
import pytest
from public_api import FUNCTIONS, as_tuple, assert_same, valid_inputs

import incgam

every_function = pytest.mark.parametrize("name", FUNCTIONS)
X32 = np.array([0.5, 2], np.float32)


@every_function
def test_function_equals_its_ufunc_however_it_is_called(name):
    function = getattr(incgam, name)
    inputs = valid_inputs(function.ufunc, 20)
    expected = function.ufunc(*inputs)
    by_name = dict(zip(inspect.signature(function).parameters, inputs, strict=False))
    assert_same(function(*inputs), expected)
    assert_same(function(*inputs, out=None), expected)
    assert_same(function(**by_name, strict=True, workers=-1), expected)
    assert_same(function(*(each.tolist() for each in inputs)), expected)
    assert_same(function(*(each.astype(object) for each in inputs)), expected)


@every_function
def test_ufunc_keywords_are_passed_on(name):
    function = getattr(incgam, name)
    inputs = valid_inputs(function.ufunc, 4)
    out = tuple(np.full(4, -7.0) for _ in range(function.ufunc.nout))
    selected = [True, False, False, True]
    function(*inputs, out, where=selected)
    expected = [np.where(selected, each, -7) for each in as_tuple(function(*inputs))]
    assert_same(out, tuple(expected))
    assert as_tuple(function(*inputs, dtype="f4"))[0].dtype == np.float32


@pytest.mark.parametrize(
    ("args", "kwargs", "message"),
    [
        ((1.0,), {}, r"P\(\).*missing.*'x'"),
        ((1.0, 2.0, None, 3), {}, r"P\(\).*too many"),
        ((1.0,), {"a": 1.0, "x": 2.0}, r"P\(\).*multiple values"),
        ((1.0, 2.0), {"worker": 2}, "unexpected keyword argument 'worker'"),
    ],
)
def test_wrong_calls(args, kwargs, message):
    with pytest.raises(TypeError, match=message):
        incgam.P(*args, **kwargs)


@pytest.mark.parametrize("number", [2, 0.1, True, Fraction(1, 3), Decimal("2.5")])
def test_python_number_beside_float32_gives_float32(number):
    assert_same(incgam.P(number, X32), incgam.P(float(number), X32))
    assert type(incgam.P(X32[0], number)) is np.float32
    assert incgam.interval(number, 0, X32.astype(">f4")).dtype == np.float32


NUMBERS = [1e-320, 1e-50, 1e-39, 2e-38, 1e-20, 0.1, 0.999999, 1 - 1e-8, 1 - 2**-53]
NUMBERS += [1 + 1e-9, 2 - 1e-12, 16777217, 1e20, 3e38, 1e40, 1e300]


@pytest.mark.numerical
@every_function
def test_python_number_beside_float32_is_not_rounded(name):
    function = getattr(incgam, name)
    typical = valid_inputs(function.ufunc, 20)
    for k, values in enumerate(typical):
        for number in [*NUMBERS, *(-each for each in NUMBERS), *values[:5].tolist()]:
            with np.errstate(over="ignore"):  # The number's neighbours are the hardest.
                near = np.float32([number]) * np.float32([1 - 1e-7, 1, 1 + 1e-7])
            inputs = [np.append(each.astype("f4"), near) for each in typical]
            inputs[k] = number
            if len(inputs) == 1:
                continue
            wide = as_tuple(function(*inputs, dtype=np.float64))
            for got, exact in zip(as_tuple(function(*inputs)), wide, strict=True):
                with np.errstate(over="ignore", invalid="ignore"):
                    rounded = exact.astype("f4")
                    is_close = abs(got - exact) <= abs(np.spacing(rounded))
                assert got.dtype == np.float32
                assert_same(got[~is_close], rounded[~is_close])


def test_numbers_that_float32_cannot_hold():
    a = np.float32([3])
    assert incgam.Qinv(a, 1e-50) == pytest.approx(124.09, abs=0.01)
    assert incgam.Qinv(3, 1e-50, dtype="f4") == incgam.Qinv(a, 1e-50)
    assert incgam.P(1e40, a) == 0
    with pytest.raises(incgam.DomainError, match="a = -1e-50"):
        incgam.P(-1e-50, a, strict=True)


@pytest.mark.parametrize(
    "other", [np.float64(2), np.array(2.0), [2.0], np.int8(2), np.float16(2)]
)
def test_typed_number_beside_float32_gives_float64(other):
    assert_same(incgam.P(other, X32), incgam.gammainc(2.0, X32.astype(float)))


def test_explicit_dtype_keeps_the_python_numbers_digits():
    expected = incgam.gammainc(0.1, X32.astype(float))
    assert_same(incgam.P(0.1, X32, dtype=np.float64), expected)


def test_objects_become_floats():
    objects = [Decimal("0.1"), Fraction(1, 3), 10**30, 10**400, -(10**400), np.int8(3)]
    floats = [0.1, 1 / 3, 1e30, np.inf, -np.inf, 3.0]
    objects += [None, pd.NA, Decimal("NaN")]
    floats += [np.nan] * 3
    expected = incgam.log_gammaincc(2.0, floats)
    assert_same(incgam.logQ(2, objects), expected)
    assert_same(np.array([incgam.logQ(2, each) for each in objects]), expected)
    table = np.array(objects, object).reshape(3, 3).T
    assert_same(incgam.logQ(2, table), expected.reshape(3, 3).T)


REFUSED = [
    (1j, "complex128", ".real"),
    (np.ones(2, np.complex64), "complex64", ".real"),
    ("2.5", "<U3", "text"),
    ([b"1"], "|S1", "text"),
    (np.array(["1"], np.dtypes.StringDType()), "StringDType()", "text"),
    (np.datetime64("2020-01-01"), "datetime64[D]", "origin"),
    (np.ones(2, "m8[s]"), "timedelta64[s]", "unit"),
    (np.zeros(2, "f8,f8"), "[(", "field"),
    ([None, "2.5"], "object and holds a str", "text"),
    ([None, 1j], "object and holds a complex", ".real"),
    ([None, np.complex64(1)], "object and holds a complex64", ".real"),
    ([None, np.timedelta64(1, "s")], "object and holds a timedelta64", "unit"),
    (datetime.date(2020, 1, 1), "object and holds a date", "convert"),
    ({1.0}, "object and holds a set", "convert"),
]
if np.finfo(np.longdouble).nmant > 52:
    REFUSED.append((np.longdouble(1), np.dtype(np.longdouble).name, "np.float64"))


@pytest.mark.parametrize(("value", "dtype", "advice"), REFUSED)
def test_type_error_names_argument_dtype_and_remedy(value, dtype, advice):
    with pytest.raises(TypeError) as caught:
        incgam.Qinv(1.0, value)
    assert str(caught.value).startswith(f"Qinv: argument q has dtype {dtype}")
    assert advice in str(caught.value)


class Box:
    """A container that incgam has never heard of."""

    def __init__(self, values):
        self.values = values

    def __array_ufunc__(self, ufunc, method, *inputs, **kwargs):
        inputs = [getattr(each, "values", each) for each in inputs]
        result = Box(getattr(ufunc, method)(*inputs, **kwargs))
        result.ufunc = ufunc
        return result


def test_unknown_container_gets_the_ufunc_or_the_options():
    assert incgam.P(2, Box(X32)).ufunc is incgam.gammainc
    assert_same(incgam.P(2, Box(X32), workers=2).values, incgam.P(2, X32))
    with pytest.raises(ValueError, match=r"x\[0\] = -0.5"):
        incgam.P(2, Box(-X32), strict=True)


def test_container_that_insists_on_the_ufunc_gets_it_without_rounding():
    class Strict(Box):
        dtype = X32.dtype

        def __array_ufunc__(self, ufunc, method, *inputs, **kwargs):
            if ufunc not in (incgam.gammainccinv, incgam.PQ.ufunc):
                return NotImplemented
            return super().__array_ufunc__(ufunc, method, *inputs, **kwargs).values

    for q in (0.5, 1e-50):
        assert_same(incgam.Qinv(Strict(X32), q), incgam.Qinv(X32, q))
    assert_same(incgam.PQ(2, Strict(X32)), incgam.PQ(2, X32))


@pytest.mark.parametrize("options", [{}, {"strict": True}])
def test_subclass_is_offered_the_call_before_its_base(options):
    class Derived(Box):
        def __array_ufunc__(self, ufunc, method, *inputs, **kwargs):
            return "derived"

    assert incgam.P(Box(X32), Derived(X32), **options) == "derived"


def test_tensor_is_an_array_unless_it_needs_a_gradient():
    torch = pytest.importorskip("torch")
    assert_same(incgam.P(2, torch.tensor(X32)), incgam.P(2, X32))
    with pytest.raises(RuntimeError, match=r"argument x .* use incgam\.torch"):
        incgam.P(2, torch.ones(2, requires_grad=True))


def test_tracer_is_sent_to_the_jax_module():
    jax = pytest.importorskip("jax")
    assert_same(incgam.P(2, jax.numpy.asarray(X32)), incgam.P(2, X32))
    for transform in (jax.grad, jax.jit):
        with pytest.raises(TypeError, match=r"argument x .* use incgam\.jax"):
            transform(lambda x: incgam.P(2, x))(1.0)


def test_container_that_declines_the_options_gets_an_error_that_says_so():
    class Picky:
        def __array_ufunc__(self, ufunc, method, *inputs, **kwargs):
            return NotImplemented

    with pytest.raises(TypeError, match=r"P is not supported.*Picky.*with strict="):
        incgam.P(2, Picky(), strict=True)
