"""Many threads at once get the results of one, from their very first call."""

import importlib.util
import sysconfig
import threading
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from public_api import FUNCTIONS, UFUNCS, assert_same, run_python, valid_inputs

import incgam

THREADS = 8
FREE_THREADED = bool(sysconfig.get_config_var("Py_GIL_DISABLED"))

# Each needs a new process, in which nothing has been imported or cached yet.
RACE = f"""
import sys, threading
from concurrent.futures import ThreadPoolExecutor
import numpy as np

sys.setswitchinterval(1e-5)
barrier = threading.Barrier({THREADS}, timeout=300)
x = np.linspace(0.05, 0.95, 300)

def race(work):
    def start(_):
        barrier.wait()
        return work()
    with ThreadPoolExecutor({THREADS}) as pool:
        results = list(pool.map(start, range({THREADS})))
    for result in results:
        np.testing.assert_equal(result, work())
    return results[0]
"""
FIRST_IMPORT = """
def work():
    import incgam
    results = {"strict": incgam.Q(2.5, x.astype("f"), strict=True, workers=-1)}
    for name in incgam.__all__:
        function = getattr(incgam, name)
        if isinstance(ufunc := getattr(function, "ufunc", function), np.ufunc):
            results[name] = function(*[x] * ufunc.nin)
    return results
print(len(race(work)))
"""
FIRST_CONTAINER = """
import incgam, {library} as library
def work():
    return np.asarray(incgam.P(2.5, library.{maker}(x), strict=True))
np.testing.assert_equal(race(work), incgam.P(2.5, x))
"""


def at_once(work):
    """Return ``work(k)`` from each of several threads that start together."""
    barrier = threading.Barrier(THREADS, timeout=300)

    def start(k):
        barrier.wait()
        return work(k)

    with ThreadPoolExecutor(THREADS) as pool:
        return list(pool.map(start, range(THREADS)))


@pytest.mark.skipif(not FREE_THREADED, reason="needs free-threaded Python")
def test_no_module_turns_the_gil_on():
    script = "import sys, incgam_ufunc.cython_special; print(sys._is_gil_enabled())"
    assert run_python("-W", "error", "-c", script).strip() == "False"


def test_import_and_first_calls():
    assert int(run_python("-c", RACE + FIRST_IMPORT)) > len(UFUNCS)


@pytest.mark.parametrize(
    ("library", "maker"),
    [
        ("numpy.ma", "array"),
        ("pandas", "Series"),
        ("xarray", "DataArray"),
        ("dask.array", "from_array"),
        ("polars", "Series"),
    ],
)
def test_first_call_on_a_container(library, maker):
    if not importlib.util.find_spec(library.partition(".")[0]):
        pytest.skip(f"needs {library}")
    # Another library's module must not bring the GIL back.
    options = ["-X", "gil=0"] if FREE_THREADED else []
    script = RACE + FIRST_CONTAINER.format(library=library, maker=maker)
    run_python(*options, "-c", script)


@pytest.mark.parametrize("name", UFUNCS)
def test_threads_share_no_state(name):
    ufunc = UFUNCS[name]

    def work(k):
        inputs = valid_inputs(ufunc, 400, (np.float64, np.float32)[k % 2])
        lengths = (1, 7, 300) * 10
        return [ufunc(*(each[k : k + n] for each in inputs)) for n in lengths]

    for k, results in enumerate(at_once(work)):
        for result, expected in zip(results, work(k), strict=True):
            assert_same(result, expected)


@pytest.mark.parametrize("name", FUNCTIONS)
def test_one_threads_error_leaves_the_others_alone(name):
    function = getattr(incgam, name)
    inputs = valid_inputs(function.ufunc, 100)

    def work(k):
        if k % 2:
            with pytest.raises(ValueError, match="workers"):
                function(*inputs, workers=0)
        return function(*inputs, strict=True)

    for result in at_once(work):
        assert_same(result, function.ufunc(*inputs))


def test_workers_within_threads():
    x = np.linspace(0, 20, 100_000)
    for a, result in enumerate(at_once(lambda a: incgam.P(a, x, workers=3))):
        assert_same(result, incgam.P(a, x))
