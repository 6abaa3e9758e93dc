"""The patch gives SciPy better values, keeps its conventions, and is undone exactly."""

import os
import pickle
import sys
from concurrent.futures import ThreadPoolExecutor

import mpmath as mp
import numpy as np
import pytest
from numpy.testing import assert_allclose
from public_api import assert_same, run_python
from scipy import special, stats
from scipy_swap import DISTRIBUTIONS, NAMES

import incgam
from examples import drought_index


@pytest.fixture
def patched():
    with incgam.patch_scipy():
        yield


def state():
    kinds = [type(getattr(stats, name)) for name in DISTRIBUTIONS]
    return [dict(vars(owner)) for owner in (special, *kinds)]


def is_patched():
    return special.gammainc is incgam.gammainc


def test_it_nests_and_is_undone_exactly():
    before = state()
    incgam.unpatch_scipy()
    incgam.patch_scipy()
    with pytest.raises(ZeroDivisionError), incgam.patch_scipy():
        raise ZeroDivisionError
    with incgam.patch_scipy():
        incgam.unpatch_scipy()
    assert all(getattr(special, name) is getattr(incgam, name) for name in NAMES)
    incgam.unpatch_scipy()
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
    monkeypatch.delitem(sys.modules, "incgam_ufunc._bridges.scipy_plan", raising=False)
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


def test_make_distribution(patched):
    chi2 = stats.make_distribution(stats.chi2)(df=1)
    assert_same(chi2.logccdf([-1, 0, 2000]), np.array([0, 0, incgam.logQ(0.5, 1000)]))


@pytest.mark.filterwarnings("ignore:The shape parameter of the erlang")
@pytest.mark.parametrize("name", DISTRIBUTIONS)
@pytest.mark.parametrize("method", ["cdf", "sf", "logcdf", "logsf", "ppf", "isf"])
def test_scipys_conventions_hold(name, method):
    law = getattr(stats, name)
    shapes = [[[2], [0.75], [0], [-1], [np.nan]], [[[1.5]], [[-2]]]][: law.numargs]
    place = {"loc": -1} | ({"scale": 2} if hasattr(law, "pdf") else {})
    points = [np.nan, -np.inf, -3, -1, 0, 0.125, 0.875, 1, 2.5, np.inf]
    calls = [
        lambda: getattr(law, method)(points, *shapes, **place),
        lambda: getattr(law, method)(0.25, *[3] * law.numargs),
        lambda: getattr(law, method)(
            np.float32([0.25]), *np.float32([3] * law.numargs)
        ),
        lambda: getattr(law, method)([], *[3] * law.numargs),
    ]
    with np.errstate(all="ignore"):
        expected = [call() for call in calls]
    with incgam.patch_scipy():
        for call, scipys, rtol in zip(
            calls, expected, (1e-9, 1e-9, 1e-5, 0), strict=True
        ):
            assert type(call()) is type(scipys)
            assert_allclose(call(), scipys, rtol=rtol, strict=True)


def gamma_tails(a, z):
    return mp.gammainc(a, 0, z, regularized=True), mp.gammainc(a, z, regularized=True)


def dgamma_tails(x, a):
    far = gamma_tails(a, abs(x))[1] / 2
    return (far, 1 - far) if x < 0 else (1 - far, far)


def poisson_mixture(mean, tails_at):
    weights = [mp.exp(-mean) * mean**j / mp.factorial(j) for j in range(260)]
    return [
        mp.fdot(weights, tail) for tail in zip(*map(tails_at, range(260)), strict=True)
    ]


def ncx2_tails(x, df, nc):
    return poisson_mixture(nc / 2, lambda j: gamma_tails(df / 2 + j, x / 2))


def skellam_tails(k, mu1, mu2):
    def given_the_second(j):
        return gamma_tails(k + j + 1, mu1)[::-1] if k + j >= 0 else (0, 1)

    if k < 0:
        return skellam_tails(-k - 1, mu2, mu1)[::-1]
    return poisson_mixture(mu2, given_the_second)


# The distribution, its shapes, its true tails, and points far into each.
FAR = [
    ("gamma", [2.5], lambda x, a: gamma_tails(a, x), [5e-324, 2000]),
    ("erlang", [3], lambda x, a: gamma_tails(a, x), [1e-200, 2000]),
    ("chi2", [1], lambda x, v: gamma_tails(v / 2, x / 2), [5e-324, 2000]),
    ("chi", [3], lambda x, v: gamma_tails(v / 2, x * x / 2), [1e-200, 1.5e154]),
    ("chi", [1e-3], lambda x, v: gamma_tails(v / 2, x * x / 2), [1e-200, 50]),
    ("maxwell", [], lambda x: gamma_tails(1.5, x * x / 2), [1e-160, 50]),
    ("nakagami", [4], lambda x, m: gamma_tails(m, m * x * x), [1e-200, 50]),
    ("invgamma", [3], lambda x, a: gamma_tails(a, 1 / x)[::-1], [1e-4, 1.7e308]),
    ("gengamma", [2, 3], lambda x, a, c: gamma_tails(a, x**c), [1e-200, 50]),
    ("gengamma", [2, -3], lambda x, a, c: gamma_tails(a, x**c)[::-1], [0.01, 1e200]),
    ("loggamma", [2], lambda x, c: gamma_tails(c, mp.exp(x)), [-1e4, -720, 10]),
    ("dgamma", [2.5], dgamma_tails, [-2000, -100, 100, 2000]),
    ("halfgennorm", [0.5], lambda x, b: gamma_tails(1 / b, x**b), [5e-324, 1e7]),
    ("halfgennorm", [1024], lambda x, b: gamma_tails(1 / b, x**b), [0.25, 1.5]),
    ("poisson", [1000], lambda k, m: gamma_tails(k + 1, m)[::-1], [0, 5000]),
    ("ncx2", [5, 2], ncx2_tails, [1e-200, 200, 2000]),
    ("rice", [1.5], lambda x, b: ncx2_tails(x * x, 2, b * b), [1e-200, 15, 45]),
    ("skellam", [3, 2], skellam_tails, [-300, -40, 0, 40, 300]),
]


@pytest.mark.parametrize(("name", "shapes", "tails", "points"), FAR)
def test_far_tails(patched, name, shapes, tails, points):
    law = getattr(stats, name)(*shapes)
    with mp.workdps(30):
        true = [tails(*map(mp.mpf, (x, *shapes))) for x in points]
        logs = [
            [mp.log(p) if p < q else mp.log1p(-q) for p, q in (t, t[::-1])]
            for t in true
        ]
    found = np.transpose([law.logcdf(points), law.logsf(points)])
    assert_allclose(found, np.array(logs, float), rtol=1e-13, atol=1e-310)
    if name in ("ncx2", "rice", "skellam"):
        found = np.transpose([law.cdf(points), law.sf(points)])
        assert_allclose(found, np.array(true, float), rtol=1e-13)


@pytest.mark.parametrize("law", [stats.ncx2(5, 2), stats.rice(1.5)])
def test_upper_quantiles(patched, law):
    q = np.geomspace(1e-300, 0.9, 20)
    assert_allclose(law.sf(law.isf(q)), q, rtol=1e-12)


@pytest.mark.parametrize(
    "law",
    [
        stats.poisson(0.2),
        stats.poisson(1e4),
        stats.skellam(3, 2),
        stats.skellam(1, 1e9),
    ],
)
def test_discrete_quantiles_are_the_least_steps(patched, law):
    q = np.geomspace(1e-300, 0.9, 40)
    lower, upper = law.ppf(q), law.isf(q)
    assert np.all((law.cdf(lower - 1) < q) & (q <= law.cdf(lower)))
    assert np.all((law.sf(upper) <= q) & (q < law.sf(upper - 1)))


def test_the_drought_index_is_a_normal_score_with_or_without_the_patch():
    rainfall = drought_index.simulate_rainfall(50)
    fitted = drought_index.fit(rainfall)
    scipys, _ = drought_index.drought_index(rainfall, *fitted)
    with incgam.patch_scipy():
        index, shortfall = drought_index.drought_index(rainfall, *fitted)
        lifted, _ = drought_index.drought_index(rainfall + shortfall, *fitted)
    assert_allclose(index, scipys, atol=1e-9)
    assert_allclose([index.mean(), index.std()], [0, 1], atol=0.01)
    assert_allclose(lifted, np.maximum(index, -1), atol=1e-9)
