"""A Cython module compiled against the installed .pxd gives the ufuncs' bits."""

import numpy as np
from public_api import as_tuple, assert_same, run_python, valid_inputs

import incgam
from incgam_ufunc._catalog import EXPORTS

UFUNCS = {name: getattr(public, "ufunc", public) for name, public in EXPORTS.items()}
SIZE = 100
CALLER = """
# cython: boundscheck=False, wraparound=False
cimport incgam.cython_special as short_name
from incgam_ufunc.cython_special cimport P_array

def in_place(double[::1] a, double[::1] x):
    P_array(&a[0], &x[0], &x[0], x.shape[0])
    P_array(NULL, NULL, NULL, 0)

def evaluate(double[:, :, ::1] given, double[:, :, :, ::1] found):
    cdef double[{size}] *x
    cdef double[{size}] *y
    cdef double[{size}] *z
    cdef Py_ssize_t i
    with nogil:
"""
CALLS = """
        x = <double[{size}] *>&given[{row}, 0, 0]
        y = <double[{size}] *>&found[{row}, 0, 0, 0]
        z = <double[{size}] *>&found[{row}, 1, 0, 0]
        short_name.{name}_array({arrays}, {size})
        for i in range({size}):
            {scalar}
"""
DRIVER = """
import caller, numpy as np
given = np.load("given.npy")
found = np.zeros((len(given), 2, 2, given.shape[-1]))
caller.evaluate(given, found)
caller.in_place(*given[0, :2])
np.savez("found.npz", found=found, in_place=given[0, 1])
"""
VERSION_1_0 = [
    *("gammainc", "gammaincc", "gammaincinv", "gammainccinv"),
    *("log_gammainc", "log_gammaincc"),
]


def build(folder, source):
    (folder / "caller.pyx").write_text("# distutils: extra_compile_args = -O0" + source)
    run_python("-m", "Cython.Build.Cythonize", "-3i", "caller.pyx", cwd=folder)


def calls(row, name, ufunc):
    inputs, outputs = range(ufunc.nin), range(ufunc.nout)
    arrays = ", ".join([f"x[{k}]" for k in inputs] + [f"y[{k}]" for k in outputs])
    call = f"short_name.{name}({', '.join(f'x[{k}][i]' for k in inputs)}"
    scalar = f"z[0][i] = {call})" if ufunc.nout == 1 else f"{call}, &z[0][i], &z[1][i])"
    return CALLS.format(row=row, name=name, size=SIZE, arrays=arrays, scalar=scalar)


def test_both_forms_of_every_function(tmp_path):
    given = np.zeros((len(UFUNCS), max(each.nin for each in UFUNCS.values()), SIZE))
    source = CALLER.format(size=SIZE)
    for row, (name, ufunc) in enumerate(UFUNCS.items()):
        given[row, : ufunc.nin] = valid_inputs(ufunc, SIZE)
        source += calls(row, name, ufunc)
    given[:, 0, :4] = [0, -1, np.inf, np.nan]
    np.save(tmp_path / "given.npy", given)

    build(tmp_path, source)
    run_python("-c", DRIVER, cwd=tmp_path)

    with np.load(tmp_path / "found.npz") as saved:
        assert_same(saved["in_place"], incgam.P(*given[0, :2]))
        for ufunc, inputs, forms in zip(
            UFUNCS.values(), given, saved["found"], strict=True
        ):
            for outputs in forms:
                expected = as_tuple(ufunc(*inputs[: ufunc.nin]))
                assert_same(tuple(outputs[: ufunc.nout]), expected)


def test_a_module_compiled_against_version_1_0(tmp_path):
    package = tmp_path / "old" / "incgam_ufunc"
    package.mkdir(parents=True)
    (package / "__init__.pxd").touch()
    (package / "cython_special.pxd").write_text(
        "".join(
            f"cdef double {n}(double, double) noexcept nogil\n" for n in VERSION_1_0
        )
    )
    source = "\nfrom incgam_ufunc.cython_special cimport *\n"
    source += "".join(f"print({name}(2.5, 0.25))\n" for name in VERSION_1_0)
    build(package.parent, source)
    (module,) = package.parent.glob("caller.*.so")
    module.replace(tmp_path / module.name)

    printed = run_python("-c", "import caller", cwd=tmp_path).split()
    assert list(map(float, printed)) == [UFUNCS[n](2.5, 0.25) for n in VERSION_1_0]
