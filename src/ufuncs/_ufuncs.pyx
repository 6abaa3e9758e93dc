# cython: freethreading_compatible=True
"""Make ufuncs from the loops of the build in use.

This module is compiled for the baseline CPU, so the ufuncs are the same objects
under the same names whichever build does their work.
"""

cimport cython
from libc.stdlib cimport malloc

include "loop.pxi"
include "storage.pxi"
include "route.pxi"
include "selected.pxi"
include "count.pxi"
include "fit.pxi"

cdef extern from *:
    const char *INCGAM_VERSION  # Defined by meson.build.

__version__ = INCGAM_VERSION.decode()

_import_array()
_import_umath()


def make_ufunc(
    str kernel, str name, str doc, *, str signature=None, bint float32_first=False,
    bint count_first=False,
):
    """Return a ufunc with a float64 and a float32 loop over the named kernel.

    NumPy takes the first loop to which the inputs cast safely, so `float32_first`
    decides what float16, small integers and Python numbers beside float32 give.
    `count_first` puts before both a float64 loop whose first input is an integer.
    """
    operands = sum(VECTOR.arity(kernel))
    loops = [code * operands for code in ("fd" if float32_first else "df")]
    if count_first:
        loops.insert(0, "l" + "d" * (operands - 1))
    return new_ufunc(kernel, name, doc, loops, False, signature)


def make_mixed_ufunc(str kernel, str name, str codes, bint precise):
    """Return a ufunc with the one loop that `loop_addresses` gives for these."""
    return new_ufunc(kernel, name, "", [codes], precise, None)


cdef new_ufunc(str kernel, str name, str doc, list loops, bint precise, str signature):
    cdef int inputs, outputs
    inputs, outputs = VECTOR.arity(kernel)
    cdef int operands = inputs + outputs
    if operands > MAX_OPERANDS:
        raise ValueError(f"kernel {kernel} has more than {MAX_OPERANDS} operands")

    cdef _Storage storage = _Storage(name, doc)
    for codes in loops:
        loop = as_loop(loop_addresses(kernel, codes.replace("l", "d"), precise))
        if codes[0] == "l":
            loop.function = count_loop
        storage.add(loop, codes)
    ufunc = storage.ufunc(inputs, outputs, signature)
    _STORAGE[ufunc] = storage
    if signature and ufunc.signature is None:
        show_signature(ufunc, storage, signature)
    return ufunc


cdef int show_signature(ufunc, _Storage storage, str signature) except -1:
    """Switch on a signature without core dimensions, as Dask needs for two outputs.

    NumPy parses it and switches it off, and no public call undoes that. So the flag
    is written only if the fields before it lie where this module was compiled to
    find them, and is kept only if it has its effect. Otherwise the ufunc stays an
    ordinary one, with the same results.
    """
    cdef PyUFuncObject *fields = <PyUFuncObject *>ufunc
    cdef Py_ssize_t end = <char *>(&fields.core_enabled + 1) - <char *>fields
    if (
        end <= type(ufunc).__basicsize__
        and fields.name == <const char *>storage.name
        and fields.types == <const char *>storage.types
        and fields.doc == <const char *>storage.doc
        and fields.core_enabled == 0
    ):
        fields.core_enabled = 1
        fields.core_enabled = ufunc.signature == signature
    return 0


_method = make_ufunc(
    "_method",
    "_method",
    "The method that evaluates (a, x): 0 small-argument series, 1 series for P, "
    "2 continued fraction, 3 uniform expansion.",
)
_inverse_trace = make_ufunc(
    "_inverse_trace",
    "_inverse_trace",
    "How (a, p, q) is inverted: the starting value, the number of evaluations and "
    "the start (0 small p, 1 small q, 2 small a, 3 large a).",
)
