"""Numba finds the ufuncs through the entry point and gives their bits."""

import numba
import numpy as np
import pytest
from public_api import assert_same, run_python

import incgam

CORE = ["gammainc", "gammaincc", "gammaincinv", "gammainccinv"]
A = np.append(np.geomspace(1e-3, 1e5, 60), [0, -1, np.inf, np.nan])
X = np.linspace(0, 1, 64)


@pytest.mark.parametrize("name", [*CORE, "log_gammainc", "log_gammaincc"])
def test_scalars_and_arrays(name):
    ufunc = getattr(incgam, name)
    compiled = numba.njit(lambda a, x: ufunc(a, x))
    assert_same(np.array(list(map(compiled, A, X))), ufunc(A, X))
    assert_same(compiled(A[:, None], X), ufunc(A[:, None], X))


@pytest.mark.parametrize(
    ("a", "x"),
    [
        (A.astype(np.float32), X.astype(np.float32)),
        (2.5, X.astype(np.float32)),
        (np.arange(64, dtype=np.int16), True),
        (3, 2),
    ],
)
def test_dtypes_are_the_ufuncs(a, x):
    compiled = numba.njit(lambda a, x: incgam.gammaincc(a, x))
    assert_same(compiled(a, x), incgam.gammaincc(a, x))


def test_out_and_array_expressions():
    @numba.njit
    def compiled(a, x, out):
        incgam.gammainc(a, x, out)
        return 1 - incgam.gammaincinv(2 * a, x)

    out = np.empty(64)
    assert_same(compiled(A, X, out), 1 - incgam.gammaincinv(2 * A, X))
    assert_same(out, incgam.gammainc(A, X))


def test_complex_arguments_do_not_compile():
    with pytest.raises(numba.TypingError):
        numba.njit(lambda x: incgam.gammainc(1.0, x))(1j)


def test_cached_code_runs_in_a_new_process(tmp_path):
    (tmp_path / "caller.py").write_text(
        "import incgam, numba\n"
        "@numba.njit(cache=True, nogil=True)\n"
        "def tail(x):\n"
        "    return incgam.gammaincc(2.5, x)\n"
        "print(tail(3.0), sum(tail.stats.cache_hits.values()))\n"
    )
    for hits in "01":
        output = run_python("caller.py", cwd=tmp_path)
        assert output.split() == [str(incgam.gammaincc(2.5, 3.0)), hits]
