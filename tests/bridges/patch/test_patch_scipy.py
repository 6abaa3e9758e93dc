"""The patch reaches what it should, applies whole, and is undone exactly."""

import itertools
import os
import pickle
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from types import SimpleNamespace

import cloudpickle
import numpy as np
import pytest
from numpy.testing import assert_allclose
from public_api import assert_same, run_python
from scipy import special, stats
from scipy_swap import DISTRIBUTIONS, NAMES

import incgam
from incgam_ufunc._exchange import Exchange

# As `from scipy.special import gammainc` finds them before any patch.
EARLY = {name: getattr(special, name) for name in NAMES}
WHOLE_FIRST = ("pdtri", "expn")


def loops(ufunc):
    """Each real signature, and arguments of those types."""
    rng = np.random.default_rng(1)
    for types in ufunc.types:
        codes = types[: ufunc.nin]
        if "F" not in codes and "D" not in codes:
            draws = rng.uniform(0.05, 0.95, (ufunc.nin, 200))
            draws[0] = (
                np.ceil(4 * draws[0]) if ufunc.__name__ in WHOLE_FIRST else draws[0]
            )
            yield (
                types,
                [row.astype(code) for row, code in zip(draws, codes, strict=True)],
            )


def results(ufuncs):
    return {
        (name, types): ufuncs[name](*args, signature=types).tobytes()
        for name in NAMES
        for types, args in loops(EARLY[name])
    }


def state():
    kinds = [type(getattr(stats, name)) for name in DISTRIBUTIONS]
    return [dict(vars(owner)) for owner in (special, *kinds)], results(EARLY)


def is_patched():
    return special.chdtr is incgam.chdtr


def test_it_nests_and_is_undone_exactly():
    before = state()
    incgam.unpatch_scipy()
    incgam.patch_scipy()
    with pytest.raises(ZeroDivisionError), incgam.patch_scipy():
        raise ZeroDivisionError
    with incgam.patch_scipy():
        incgam.unpatch_scipy()
    assert is_patched()
    incgam.unpatch_scipy()
    assert state() == before


def test_names_imported_earlier_run_our_loops():
    scipys, ours = results(EARLY), results(vars(incgam))
    with incgam.patch_scipy():
        assert results(EARLY) == results(vars(special)) == ours
    assert all(scipys[key] != ours[key] for key in ours if key[1].endswith("d"))


def test_a_name_is_rebound_where_the_result_types_agree(patched):
    for name, theirs in EARLY.items():
        ours = getattr(incgam, name)
        assert getattr(special, name) is (
            ours if ours.types == theirs.types else theirs
        )


@pytest.mark.filterwarnings("ignore:floating point number truncated")
@pytest.mark.parametrize("name", NAMES)
def test_result_types_are_those_of_the_installed_scipy(name):
    kinds = [1, 0.5, *(np.ones(2, code) for code in "?bhlefd")]
    mixtures = list(itertools.product(kinds, repeat=EARLY[name].nin))
    expected = [EARLY[name](*args).dtype for args in mixtures]
    with incgam.patch_scipy():
        for ufunc in (EARLY[name], getattr(special, name)):
            assert [ufunc(*args).dtype for args in mixtures] == expected


@pytest.mark.parametrize("dtype", [np.complex64, np.complex128])
def test_complex_arguments_keep_scipys_loop(dtype):
    z = np.array([1 + 2j, -3, 0.5], dtype)
    expected = special.exp1(z)
    with incgam.patch_scipy():
        assert_same(special.exp1(z), expected)


def test_the_mechanics_of_an_exchanged_ufunc(patched):
    gammainc, x = EARLY["gammainc"], np.linspace(0.5, 9, 500)
    assert_same(gammainc.accumulate(x), incgam.gammainc.accumulate(x))
    assert_same(gammainc.outer(x[:3], x), incgam.P(x[:3, None], x))
    masked = gammainc(2.5, x, out=np.zeros(500), where=x % 1 < 0.5)
    assert_same(masked, np.where(x % 1 < 0.5, incgam.P(2.5, x), 0))


def test_calls_in_flight_get_one_loop_or_the_other():
    gammainc, x = EARLY["gammainc"], np.linspace(0.5, 9, 5000)
    either = {gammainc(2.5, x).tobytes(), incgam.P(2.5, x).tobytes()}
    exchange, done = Exchange(gammainc, incgam.gammainc, "dd->d"), threading.Event()

    def work():
        seen = set()
        while not done.is_set():
            seen.add(gammainc(2.5, x).tobytes())
        return seen

    with ThreadPoolExecutor(2) as pool:
        workers = [pool.submit(work) for _ in range(2)]
        try:
            for _ in range(50):
                exchange.make()
                while not exchange.was_reached:
                    time.sleep(0)
                exchange.undo()
                time.sleep(0)
        finally:
            exchange.undo()
            done.set()
    assert (
        {incgam.P(2.5, x).tobytes()}
        <= workers[0].result() | workers[1].result()
        <= either
    )


def test_an_exchange_that_does_not_take_is_refused(monkeypatch):
    def fails_late(theirs, ours, types):
        if theirs.__name__ != "pdtr":
            return Exchange(theirs, ours, types)
        return SimpleNamespace(make=int, undo=int, was_reached=False)

    monkeypatch.setattr("incgam_ufunc._bridges.scipy.plan.Exchange", fails_late)
    before = state()
    with pytest.raises(RuntimeError, match="ignores a new loop in pdtr"):
        incgam.patch_scipy()
    assert state() == before


def test_no_module_of_scipy_keeps_a_ufunc_of_ours():
    script = """
import importlib, sys, incgam, scipy
with incgam.patch_scipy():
    for name in scipy.submodules:
        importlib.import_module(f"scipy.{name}")
ours = {id(getattr(incgam, name)) for name in incgam.__all__}
modules = [module for name, module in sys.modules.items() if name.startswith("scipy")]
print([each for each in modules if ours & set(map(id, vars(each).values()))])
"""
    assert run_python("-c", script).strip() == "[]"


def test_threads_may_patch_and_call_at_once():
    def work(_):
        with incgam.patch_scipy():
            return stats.chi2.logsf(2000, 1)

    before = state()
    with ThreadPoolExecutor(4) as pool:
        assert set(pool.map(work, range(24))) == {incgam.logQ(0.5, 1000)}
    assert state() == before


def test_frozen_and_pickled_distributions_follow():
    frozen = stats.ncx2(3, 2, scale=2)
    scipys, early = frozen.logsf(1e5), pickle.dumps(frozen)
    with incgam.patch_scipy():
        for each in (frozen, pickle.loads(early)):
            assert each.logsf(1e5) == incgam.ncx2_logsf(5e4, 3, 2)
        late = pickle.dumps(stats.ncx2(3, 2, scale=2))
    assert b"incgam" not in late
    assert pickle.loads(late).logsf(1e5) == frozen.logsf(1e5) == scipys == -np.inf


def test_what_is_pickled_under_the_patch_works_without_it():
    with incgam.patch_scipy():
        made = stats.make_distribution(stats.chi2)(df=1)
        stored = cloudpickle.dumps((stats.chi2.logsf, made))
    method, made = pickle.loads(stored)
    assert method(2000, 1) == -np.inf
    assert made.logccdf(2000) == incgam.logQ(0.5, 1000)


def test_the_names_in_released_pickles():
    def released(module, name):
        return pickle.loads(f"cincgam_ufunc._bridges.{module}\n{name}\n.".encode())

    assert released("scipy_patch", "patch_scipy") is incgam.patch_scipy
    assert released("scipy_patch", "unpatch_scipy") is incgam.unpatch_scipy
    assert "undone" in repr(released("scipy_patch", "Patch")())
    x = released("scipy_plan", "_as_float64")([2])
    assert released("scipy_laws", "_ufunc")("logQ") is incgam.logQ.ufunc
    assert released("scipy_laws", "_either")(x < 0, "P", "Q", 3, x) == incgam.Q(3, x)
    for name in ("chi2", "chi", "nakagami", "invgamma", "gengamma", "loggamma"):
        law = getattr(stats, name)
        shapes = dict.fromkeys(law.shapes.split(", "), 3.0)
        tails = released("scipy_laws", f"_{name}")(x, **shapes)
        assert isinstance(tails, released("scipy_laws", "GammaTail"))
        assert_allclose(tails.log(True), law.logsf(x, **shapes))
    for name in ("dgamma", "rice"):
        logcdf = released("scipy_laws", f"_{name}_logcdf")
        assert_allclose(logcdf(x, 3.0), getattr(stats, name).logcdf(x, 3))


def test_the_line_for_dask_workers():
    script = """
import distributed, incgam, scipy.stats
def tail():
    return scipy.stats.chi2.logsf(2000, 1)
with distributed.Client(n_workers=1, dashboard_address=None) as client:
    client.register_worker_callbacks(incgam.patch_scipy)
    print(client.submit(tail).result(), tail())
"""
    printed = run_python("-c", script, timeout=300).split()
    assert printed == [str(incgam.logQ(0.5, 1000)), "-inf"]


@pytest.mark.parametrize(
    ("owner", "name", "value"),
    [
        (special, "pdtrik", None),
        (special, "gdtr", special.chdtr),
        (stats, "rice", None),
        (stats.skellam, "shapes", "mean1, mean2"),
        (type(stats.poisson), "_ppf", lambda self, q, mu, tolerance: q),
        (type(stats.nakagami), "_logsf", lambda self, x, nu: -x),
        (type(stats.gamma), "fit", lambda self, data, floc: (1, floc, 1)),
    ],
)
def test_an_unknown_scipy_is_left_alone(monkeypatch, owner, name, value):
    monkeypatch.setattr(owner, name, value)
    before = state()
    with pytest.raises(RuntimeError, match="is left unpatched"):
        incgam.patch_scipy()
    assert state() == before


def test_without_scipy(monkeypatch):
    monkeypatch.setitem(sys.modules, "scipy", None)
    monkeypatch.delitem(sys.modules, "incgam_ufunc._bridges.scipy.plan", raising=False)
    with pytest.raises(ImportError, match="needs SciPy"):
        incgam.patch_scipy()
    assert not is_patched()


def test_the_array_api_mode_is_refused():
    script = (
        "import incgam\ntry: incgam.patch_scipy()\nexcept RuntimeError as e: print(e)"
    )
    environment = os.environ | {"SCIPY_ARRAY_API": "1"}
    assert "array-API mode" in run_python("-c", script, env=environment)


def test_a_subclass_with_another_law_keeps_it(patched):
    class Squared(type(stats.gamma)):
        def _cdf(self, x, a):
            return super()._cdf(x, a) ** 2

    class Renamed(type(stats.ncx2)):
        pass

    assert_allclose(Squared(a=0).logcdf(1, 3), 2 * stats.gamma.logcdf(1, 3))
    assert Renamed(a=0).logsf(1e5, df=3, nc=2) == incgam.ncx2_logsf(1e5, 3, 2)


def test_an_instance_with_other_settings_keeps_them(patched):
    kind, own_cdf = type(stats.gamma), type(stats.gamma)(a=0)
    own_cdf._cdf = lambda x, a: x / 10
    assert own_cdf.cdf(2, 3) == 0.2
    assert kind(a=1).cdf(0.5, 3) == 0
    assert kind(a=0, badvalue=-7).cdf(np.nan, 3) == -7
    assert kind(a=0, shapes="k").cdf(2, k=3) == incgam.P(3, 2)
