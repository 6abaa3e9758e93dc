"""The Cython interface: a scalar form and an array form of every function."""

import textwrap

from .layout import NAMED, WIDTH, bracketed

_DECLARATIONS = """\
#
# Each function gives the bits of its float64 ufunc, and NaN outside the domain.
# `name_array` evaluates n contiguous elements with SIMD. An output may be an input.

"""
_DEFINITIONS = '''\
# cython: cdivision=True, freethreading_compatible=True
"""What compiled callers use: the functions of cython_special.pxd, and Numba's loop."""

from incgam_ufunc._ufuncs import loop_addresses

include "loop.pxi"
include "broadcast.pxi"

'''


def declarations() -> str:
    pairs = [f"{_scalar_head(name)}\n{_array_head(name)}\n" for name in NAMED]
    return _DECLARATIONS + "\n".join(pairs)


def short_name() -> str:
    names = " ".join(f"{name}, {name}_array," for name in NAMED)
    lines = textwrap.indent(textwrap.fill(names, WIDTH - 4), "    ")
    return f"from incgam_ufunc.cython_special cimport (  # no-cython-lint\n{lines}\n)\n"


def definitions() -> str:
    loops = [
        f'cdef Loop {name}_loop = as_loop(loop_addresses("{name}", "{codes}"))'
        for name, definition in NAMED.items()
        if name == definition.name and (codes := "d" * definition.ufunc.nargs)
    ]
    functions = [form(name) for name in NAMED for form in (_scalar, _array)]
    return _DEFINITIONS + "\n\n\n".join(["\n".join(loops), *functions]) + "\n"


def _operands(name: str) -> tuple[list[str], list[str]]:
    inputs = [argument.name for argument in NAMED[name].arguments]
    count = NAMED[name].ufunc.nout
    return inputs, ["out"] if count == 1 else [f"out{k + 1}" for k in range(count)]


def _length(name: str) -> str:
    """The name of the array form's last parameter; expn has an n of its own."""
    return "length" if "n" in _operands(name)[0] else "n"


def _scalar_head(name: str, end: str = "") -> str:
    inputs, outputs = _operands(name)
    result, parameters = "double", [f"double {each}" for each in inputs]
    if len(outputs) > 1:
        result = "void"
        parameters += [f"double *{each}" for each in outputs]
    return bracketed(f"cdef {result} {name}", parameters, f" noexcept nogil{end}")


def _array_head(name: str, end: str = "") -> str:
    inputs, outputs = _operands(name)
    parameters = [f"const double *{each}" for each in inputs]
    parameters += [f"double *{each}" for each in outputs]
    parameters.append(f"Py_ssize_t {_length(name)}")
    return bracketed(f"cdef void {name}_array", parameters, f" noexcept nogil{end}")


def _scalar(name: str) -> str:
    inputs, outputs = _operands(name)
    call = f"{name}_array({', '.join(f'&{each}' for each in inputs)}"
    if len(outputs) > 1:
        body = [f"{call}, {', '.join(outputs)}, 1)"]
    else:
        body = ["cdef double out = 0", f"{call}, &out, 1)", "return out"]
    return "\n    ".join([_scalar_head(name, ":"), *body])


def _array(name: str) -> str:
    inputs, outputs = _operands(name)
    loop, operands = f"{NAMED[name].name}_loop", ", ".join(inputs + outputs)
    body = f"run_contiguous(&{loop}, [{operands}], {_length(name)})"
    return f"{_array_head(name, ':')}\n    {body}"
