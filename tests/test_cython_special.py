"""A Cython module compiled against the installed .pxd gives the ufuncs' bits."""

import numpy as np
from public_api import assert_same, run_python

import incgam

NAMES = [
    "gammainc",
    "gammaincc",
    "gammaincinv",
    "gammainccinv",
    "log_gammainc",
    "log_gammaincc",
]
CALLER = """
from incgam.cython_special cimport {names}
cimport incgam_ufunc.cython_special as long_name

def evaluate(const double[:] a, const double[:] x, double[:, :] out):
    cdef Py_ssize_t i
    with nogil:
        for i in range(a.shape[0]):
            {assignments}
            out[-1, i] = long_name.gammainc(a[i], x[i])
"""
DRIVER = """
import caller, numpy as np
a, x = np.load("inputs.npy")
out = np.empty(({rows}, a.size))
caller.evaluate(a, x, out)
np.save("outputs.npy", out)
"""


def test_compiled_caller(tmp_path):
    a = np.append(np.geomspace(1e-3, 1e5, 196), [0, -1, np.inf, np.nan])
    x = np.where(np.arange(200) % 2, a, np.linspace(0, 1, 200))
    np.save(tmp_path / "inputs.npy", [a, x])
    assignments = [f"out[{k}, i] = {name}(a[i], x[i])" for k, name in enumerate(NAMES)]
    (tmp_path / "caller.pyx").write_text(
        "# distutils: extra_compile_args = -O0\n"
        + CALLER.format(names=", ".join(NAMES), assignments="; ".join(assignments))
    )

    run_python("-m", "Cython.Build.Cythonize", "-3i", "caller.pyx", cwd=tmp_path)
    run_python("-c", DRIVER.format(rows=len(NAMES) + 1), cwd=tmp_path)

    expected = [getattr(incgam, name)(a, x) for name in [*NAMES, "gammainc"]]
    assert_same(np.load(tmp_path / "outputs.npy"), np.array(expected))
