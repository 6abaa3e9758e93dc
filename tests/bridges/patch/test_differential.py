"""Seeded calls give the same types, shapes, edges and complaints with the patch."""

import inspect
import itertools
import warnings
from decimal import Decimal
from fractions import Fraction
from functools import partial
from zlib import crc32

import numpy as np
import pandas as pd
import pytest
import scipy
from numpy.testing import assert_allclose, assert_array_equal
from scipy import stats
from scipy_swap import DISTRIBUTIONS

import incgam

CALLS = 40  # for each distribution and method
TAILS = ["cdf", "sf", "logcdf", "logsf", "ppf", "isf"]
BAD = [0.0, -0.0, -1.5, np.nan, np.nan]
DIMENSIONS = [(), (), (), (1,), (3,), (3,), (2, 1), (2, 3)]


class Subclass(np.ndarray):
    pass


def masked(array):
    return np.ma.array(array, mask=np.arange(array.size).reshape(array.shape) % 2 == 0)


def as_whole(dtype, array):
    is_held = np.all(abs(array) < 100) and (dtype != np.uint8 or np.all(array >= 0))
    return np.ceil(array).astype(dtype)[()] if is_held else array


ORDINARY_FORMS = [
    *[np.ndarray.tolist] * 5,
    *[lambda array: array[()]] * 3,
    lambda array: as_whole(int, array).tolist(),
    lambda array: array.astype(np.float32)[()],
    *(partial(as_whole, dtype) for dtype in (np.int64, np.int32)),
    lambda array: array,
    lambda array: array.T.copy().T,
    lambda array: np.stack([array, array], axis=-1)[..., 0],
    lambda array: array.astype(">f8"),
    lambda array: array.view(Subclass),
    lambda array: pd.Series(array) if array.ndim == 1 else array,
    masked,
]
ODD_FORMS = [
    *(partial(np.asarray, dtype=dtype) for dtype in (object, complex, str, bool)),
    *(partial(np.asarray, dtype=dtype) for dtype in (np.longdouble, np.float16)),
    partial(as_whole, np.uint8),
    lambda _: None,
    lambda _: [],
    lambda _: [1, 2, 3, 4],
    lambda _: [[1], [1, 2]],
    lambda _: Fraction(1, 2),
    lambda _: Decimal("0.5"),
]


def methods_of(law):
    return TAILS + (["pmf", "logpmf"] if hasattr(law, "pmf") else ["pdf", "logpdf"])


def draw(rng, usual, unusual, is_odd):
    shape = DIMENSIONS[rng.integers(len(DIMENSIONS))]
    values = rng.choice(usual, shape)
    if rng.random() < 0.3:
        values = np.where(rng.random(shape) < 0.5, rng.choice(unusual, shape), values)
    forms = ODD_FORMS if is_odd else ORDINARY_FORMS
    return forms[rng.integers(len(forms))](np.asarray(values, float))


def draw_call(rng, name, method):
    """The values are mild, so that SciPy's own results have most of their digits."""
    law = getattr(stats, name)
    is_discrete, is_quantile = hasattr(law, "pmf"), method in ("ppf", "isf")
    shapes = law.shapes.split(", ") if law.shapes else []
    usual = [0.75, 1, 1.5, 2, 3] + [-0.75, -2] * (name in ("pearson3", "gengamma"))
    # SciPy searches for a quantile of skellam for as long as it takes.
    infinite = [] if name == "skellam" and is_quantile else [np.inf, -np.inf]
    pools = dict.fromkeys(shapes, (usual, BAD + infinite))
    if rng.random() < 0.6:
        pools["loc"] = [0, 0, -0.25, -1 if is_discrete else 0.25], [np.nan, *infinite]
        if not is_discrete and rng.random() < 0.7:
            pools["scale"] = [1, 2, 2.5], BAD + infinite
    variable = next(iter(inspect.signature(getattr(law, method)).parameters))
    points = (
        ([0.125, 0.3125, 0.5625, 0.875], [0, 1, -0.5, 1.5, np.nan, np.inf])
        if is_quantile
        else ([0.75, 1, 1.25, 2], [0, -0.0, -0.25, -1, np.nan, np.inf, -np.inf])
    )
    pools = {variable: points} | pools
    odd = rng.choice(list(pools)) if rng.random() < 0.2 else None
    named = {key: draw(rng, *pool, key == odd) for key, pool in pools.items()}
    by_position = [
        named.pop(key) for key in list(named)[: rng.integers(len(pools) + 2)]
    ]
    if rng.random() < 0.04:
        named[rng.choice(["shape", "scale", variable])] = 1.0
    if rng.random() < 0.02:
        by_position = by_position[:-1]
    if by_position and rng.random() < 0.15:
        x, *rest = by_position
        return partial(call_frozen, name, method, x, *rest, **named)
    return partial(call, name, method, *by_position, **named)


def call(name, method, /, *args, **named):
    return getattr(getattr(stats, name), method)(*args, **named)


def call_frozen(name, method, x, /, *args, **named):
    return getattr(getattr(stats, name)(*args, **named), method)(x)


def outcome(function):
    """The result or the exception, and the warnings."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        try:
            result = function()
        except Exception as error:
            result = error
    return result, {(each.category, str(each.message)) for each in caught}


def assert_same_outcome(found, expected, tolerance):
    (ours, our_warnings), (scipys, scipys_warnings) = found, expected
    assert type(ours) is type(scipys), (ours, scipys)
    # NumPy's reports on SciPy's formulas may go, as the formulas do.
    assert our_warnings <= scipys_warnings
    assert all("encountered in" in text for _, text in scipys_warnings - our_warnings)
    if isinstance(scipys, Exception):
        assert str(ours) == str(scipys)
        return
    assert (ours.shape, ours.dtype) == (scipys.shape, scipys.dtype)
    assert np.allclose(ours, scipys, tolerance, tolerance, equal_nan=True), (
        ours,
        scipys,
    )
    if isinstance(scipys, np.ndarray):
        assert (ours.flags.c_contiguous, ours.flags.writeable) == (True, True)


def is_narrow(function):
    arguments = (*function.args, *function.keywords.values())
    return any(each.dtype.itemsize < 8 for each in arguments if hasattr(each, "dtype"))


def is_scipys_own_fault(call, result):
    """SciPy 1.17.0 masks x but not the shape a in this density, and so may raise."""
    is_density = call.args[:2] in (("gengamma", "pdf"), ("gengamma", "logpdf"))
    return scipy.__version__ == "1.17.0" and is_density and type(result) is ValueError


def compare(calls):
    """Make each call without the patch and with it, and return SciPy's outcomes."""
    expected = [outcome(each) for each in calls]
    with incgam.patch_scipy():
        found = [outcome(each) for each in calls]
    problems = []
    for each, ours, scipys in zip(calls, found, expected, strict=True):
        if is_scipys_own_fault(each, scipys[0]):
            continue
        try:
            assert_same_outcome(ours, scipys, 1e-2 if is_narrow(each) else 1e-9)
        except AssertionError:
            problem = f"{each.args} {each.keywords}: {ours} for {scipys}"
            problems.append(" ".join(problem.split()))
    assert not problems, "\n".join(problems)
    return expected


@pytest.mark.parametrize("name", DISTRIBUTIONS)
def test_seeded_calls(name):
    rng = np.random.default_rng(crc32(name.encode()))
    methods = methods_of(getattr(stats, name))
    calls = [draw_call(rng, name, method) for method in methods for _ in range(CALLS)]
    expected = compare(calls)
    assert sum(isinstance(result, Exception) for result, _ in expected) < len(calls) / 3


@pytest.mark.parametrize("name", DISTRIBUTIONS)
def test_every_pairing_of_edges(name):
    """Each shape in turn is unusual, as a scalar and among ordinary ones."""
    law = getattr(stats, name)
    low = law.a - hasattr(law, "pmf")
    calls = []
    for method in methods_of(law):
        ends = [0, 1, -1, 2] if method in TAILS[4:] else [low, low - 1, np.inf]
        points = np.array([*ends, np.nan, 0.5, 1])
        unusual = [0.5, 1, 2, np.nan, 0, -1] + [np.inf] * (law is not stats.skellam)
        for which, value in itertools.product(range(law.numargs), unusual):
            before, after = [2] * which, [3] * (law.numargs - which - 1)
            shapes = (*before, [[value], [3]], *after)
            calls.append(partial(call, name, method, points, *shapes))
            if not value > 0 or value == 1:
                shapes = (*before, value, *after)
                calls += [partial(call, name, method, x, *shapes) for x in points[::2]]
        points = [*points, -5e-324]
        calls += [partial(call, name, method, x, *[3] * law.numargs) for x in points]
    compare(calls)


@pytest.mark.parametrize("name", DISTRIBUTIONS)
def test_ordinary_calls_skip_scipys_handling_and_give_its_bits(name, monkeypatch):
    law, rng = getattr(stats, name), np.random.default_rng(0)
    generic = stats.rv_discrete if hasattr(law, "pmf") else stats.rv_continuous
    shapes = [rng.integers(1, 9, 50).astype(float) for _ in range(law.numargs)]
    place = (-1,) if hasattr(law, "pmf") else (-1, 1.5)
    with incgam.patch_scipy():
        for method in methods_of(law):
            x = rng.random(50) if method in TAILS[4:] else rng.integers(-3, 9, 50) / 2
            x[7] = np.nan
            expected = getattr(generic, method)(law, x, *shapes, *place)
            before, frozen = x.copy(), law(*shapes, *place)
            with monkeypatch.context() as context:
                context.setattr(type(law), "_argcheck", None)
                found = getattr(frozen, method)(x)
                columns = (each.tolist() for each in (x, *shapes))
                rows = zip(*columns, strict=True)
                singly = [getattr(law, method)(*row, *place) for row in rows]
            assert_array_equal(found, expected, method, strict=True)
            assert_array_equal(singly, expected, method, strict=True)
            assert_array_equal(x, before)


@pytest.mark.parametrize(
    "dimensions",
    [
        [(90,), ()],
        [(9, 11), (11,)],
        [(9, 1), (1, 11)],
        [(1, 2, 50), (3, 1, 1)],
        [(), (90,)],
    ],
)
@pytest.mark.parametrize("name", ["chi", "gamma", "chi2"])
@pytest.mark.parametrize("method", ["pdf", "logsf", "cdf"])
@pytest.mark.filterwarnings("ignore:invalid value")  # from SciPy's density at infinity
def test_ways_for_large_arrays_change_no_bit(
    patched, monkeypatch, dimensions, name, method
):
    rng = np.random.default_rng(0)
    x, df = (rng.integers(1, 9, shape) for shape in dimensions)
    odd = np.where(x > 4, np.choose(x % 4, [0, -1, np.nan, np.inf]), x)
    odd.flags.writeable = False
    calls = [
        partial(call, name, method, points, df, *place)
        for points in (x, odd, odd.astype(np.float32))
        for place in ((), (2,), (0, 3), (-1, 3), (2, rng.random(df.shape) + 1))
    ]
    expected = [each() for each in calls]
    for module in ("elementwise", "methods", "placed"):
        monkeypatch.setattr(f"incgam_ufunc._bridges.scipy.{module}.BLOCK", 40)
    for each, whole in zip(calls, expected, strict=True):
        assert_array_equal(each(), whole, strict=True)


@pytest.mark.parametrize("name", DISTRIBUTIONS)
@pytest.mark.parametrize("method", ["nnlf", "_penalized_nnlf"])
def test_likelihoods(name, method, monkeypatch):
    law, data = getattr(stats, name), np.array([1.0, 2, 2, 3])
    usual = [2.0] * law.numargs + ([-1.0] if hasattr(law, "pmf") else [-0.5, 1.5])
    thetas = [usual, np.array(usual), np.float32(usual), usual[1:], []]
    for which, value in itertools.product(range(len(usual)), (0, -1, 1, 2.5, np.nan)):
        thetas.append([*usual[:which], value, *usual[which + 1 :]])
    samples = [form(data) for form in (*ORDINARY_FORMS[4:], stats.CensoredData)]
    samples += [np.append(data, extra) for extra in (-1, -9, np.nan)]
    samples += [data[:0], data.reshape(2, 2), data.astype(object)]
    calls = [partial(call, name, method, theta, data) for theta in thetas]
    calls += [partial(call, name, method, usual, sample) for sample in samples]
    expected = [outcome(each)[0] for each in calls]
    with incgam.patch_scipy():
        found = [outcome(each)[0] for each in calls]
        monkeypatch.setattr(type(law), "_support_mask", None)
        assert calls[0]() == found[0]
    for each, ours, scipys in zip(calls, found, expected, strict=True):
        assert type(ours) is type(scipys), each
        if not isinstance(scipys, Exception):
            assert_allclose(
                ours, scipys, 1e-5 if is_narrow(each) else 1e-9, err_msg=str(each)
            )


@pytest.mark.parametrize("method", TAILS)
def test_skellam_takes_the_objects_that_scipy_takes(method):
    means = np.array([3, 2.5], object)
    calls = [
        partial(call, "skellam", method, *args)
        for args in ((np.array([0.25, 0.75], object), 3, 2), (0.25, means, 2))
    ]
    compare(calls)


def made_outcomes(law):
    kind, shapes = stats.make_distribution(law), (law.shapes or "").replace(",", "")
    density = "pmf" if hasattr(law, "pmf") else "pdf"
    points = dict.fromkeys([density, f"log{density}", "cdf", "ccdf"], (0, 1, 2))
    points |= {"logcdf": (1, 2), "logccdf": (1, 2)}
    points |= dict.fromkeys(["icdf", "iccdf"], (0.25, 0.5))
    return {
        (dtype, method, np.ndim(x)): outcome(partial(getattr(made, method), x))
        for dtype in (np.float32, np.float64)
        for made in [kind(**dict.fromkeys(shapes.split(), dtype(2)))]
        for method, values in points.items()
        for x in (np.array(values, dtype), dtype(values[1]))
    }


def subclasses(name):
    law = getattr(stats, name)

    class Renamed(type(law)):
        pass

    class Redefined(type(law)):
        def _cdf(self, x, *shapes, **named):
            return super()._cdf(x, *shapes, **named)

    return [kind(a=0, name=name, shapes=law.shapes) for kind in (Renamed, Redefined)]


@pytest.mark.parametrize(
    "law",
    [getattr(stats, name) for name in DISTRIBUTIONS]
    + subclasses("gamma")
    + subclasses("poisson"),
    ids=lambda law: f"{law.name}-{type(law).__name__}",
)
def test_make_distribution(law):
    expected = made_outcomes(law)
    with incgam.patch_scipy():
        found = made_outcomes(law)
    for key, scipys in expected.items():
        if not isinstance(scipys[0], Exception):
            assert_same_outcome(found[key], scipys, 1e-4 if np.float32 in key else 1e-9)


def test_a_made_distribution_has_our_logarithms(patched):
    chi2 = stats.make_distribution(stats.chi2)(df=1)
    assert list(chi2.logccdf([-1, 0, 2000])) == [0, 0, incgam.logQ(0.5, 1000)]


SAMPLE = np.random.default_rng(3).gamma(2.5, 3, 40) + 1


@pytest.mark.parametrize(
    "keywords",
    [
        *({"floc": floc} for floc in (0, 0.5, np.float32(-1), 30, np.nan, [0], "0")),
        {"floc": 0, "method": "MLE", "scale": 2, "loc": 1, "optimizer": None},
        *({"floc": 0, key: 2} for key in ("fa", "fscale", "unknown", "method")),
        {"floc": 0, "method": "MM"},
    ],
    ids=str,
)
def test_gamma_fit(keywords):
    samples = [
        *(form(SAMPLE) for form in ORDINARY_FORMS[4:] + ODD_FORMS),
        *(np.append(SAMPLE, extra) for extra in (0, -1, np.nan, np.inf)),
        *(SAMPLE.reshape(5, 8), SAMPLE[:1], np.ones(5), 2.0),
        stats.CensoredData(SAMPLE[:5]) if keywords == {"floc": 0} else SAMPLE,
    ]
    calls = [partial(call, "gamma", "fit", each, **keywords) for each in samples]
    calls.append(partial(call, "erlang", "fit", SAMPLE, 2.0, **keywords))
    expected = [outcome(each) for each in calls]
    with incgam.patch_scipy():
        found = [outcome(each) for each in calls]
    for each, ours, scipys in zip(calls, found, expected, strict=True):
        if not isinstance(scipys[0], tuple):
            assert_same_outcome(ours, scipys, 0)
            continue
        assert list(map(type, ours[0])) == list(map(type, scipys[0])), each
        for got, wanted in zip(ours[0], scipys[0], strict=True):
            assert_allclose(got, wanted, rtol=1e-5 if is_narrow(each) else 1e-11)


def test_gamma_fit_with_a_fixed_location_is_ours(patched):
    for data in (SAMPLE, np.array([1 - 1e-8, 1, 1 + 1e-8])):
        shape, scale, _ = incgam.gamma_fit(data - 0.5)
        assert stats.gamma.fit(data, floc=0.5) == (shape, 0.5, scale)
