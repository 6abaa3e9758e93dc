"""Make ufuncs from the loops of the build in use.

This module is compiled for the baseline CPU, so the ufuncs are the same objects
under the same names whichever build does their work.
"""

from cpython.ref cimport Py_INCREF

from incgam_ufunc._builds import VECTOR, ONE_LANE

include "loop.pxi"

cdef extern from "numpy/ndarrayobject.h":
    enum:
        NPY_FLOAT
        NPY_DOUBLE
    int _import_array() except -1

cdef extern from "numpy/ufuncobject.h":
    enum:
        PyUFunc_None
    ctypedef struct PyUFuncObject:
        int core_enabled
    int _import_umath() except -1
    object PyUFunc_FromFuncAndDataAndSignature(
        LoopFunction *functions, void **data, char *types, int ntypes, int nin,
        int nout, int identity, const char *name, const char *doc, int unused,
        const char *signature,
    )

cdef extern from *:
    const char *INCGAM_VERSION  # Defined by meson.build.

__version__ = INCGAM_VERSION.decode()

_import_array()
_import_umath()


cdef struct Route:
    # Two loops that give the same bits, and what it takes to choose between them.
    Loop vector
    Loop one_lane
    npy_intp short_length
    npy_intp itemsize
    int inputs
    int operands


cdef bint overlap(
    char *first, npy_intp first_step, char *second, npy_intp second_step,
    npy_intp length, npy_intp itemsize,
) noexcept nogil:
    """Whether two operands may share memory, other than element for element."""
    cdef npy_intp offset = <npy_intp>(<uintptr_t>second - <uintptr_t>first)
    cdef npy_intp first_span = first_step * (length - 1)
    cdef npy_intp second_span = second_step * (length - 1)
    cdef npy_intp period, phase
    if (
        offset + min(second_span, 0) >= max(first_span, 0) + itemsize
        or offset + max(second_span, 0) + itemsize <= min(first_span, 0)
    ):
        return False
    if first_step != second_step or first_step == 0:
        return True
    # The columns of one array interleave without touching.
    period = max(first_step, -first_step)
    phase = max(offset, -offset) % period
    return offset != 0 and not itemsize <= phase <= period - itemsize


cdef bint feeds_back(
    const Route *route, char **args, npy_intp length, const npy_intp *steps
) noexcept nogil:
    """Whether an output may be a later input, as in reduce and accumulate."""
    cdef int i, k
    for k in range(route.inputs, route.operands):
        for i in range(route.inputs):
            if overlap(args[i], steps[i], args[k], steps[k], length, route.itemsize):
                return True
    return False


cdef void run_in_order(
    const Route *route, char **args, npy_intp length, const npy_intp *steps
) noexcept nogil:
    cdef char *element[MAX_OPERANDS]
    cdef npy_intp i
    cdef int k
    for i in range(length):
        for k in range(route.operands):
            element[k] = args[k] + i * steps[k]
        run_once(&route.one_lane, element)


cdef void routed_loop(
    char **args, const npy_intp *dimensions, const npy_intp *steps, void *data
) noexcept nogil:
    cdef const Route *route = <const Route *>data
    cdef npy_intp length = dimensions[0]
    if length > 1 and feeds_back(route, args, length, steps):
        run_in_order(route, args, length, steps)
    elif length < route.short_length:
        route.one_lane.function(args, dimensions, steps, route.one_lane.data)
    else:
        route.vector.function(args, dimensions, steps, route.vector.data)


cdef class _Storage:
    """Everything that a ufunc points to but does not own."""

    cdef LoopFunction[2] functions
    cdef void *data[2]
    cdef char[2 * MAX_OPERANDS] types
    cdef Route[2] routes
    cdef bytes name, doc


def make_ufunc(
    str kernel, str name, str doc, *, str signature=None, bint float32_first=False
):
    """Return a ufunc with a float64 and a float32 loop over the named kernel.

    NumPy takes the first loop to which the inputs cast safely, so `float32_first`
    decides what float16, small integers and Python numbers beside float32 give.
    """
    cdef int inputs, outputs, i, k
    inputs, outputs = VECTOR.arity(kernel)
    cdef int operands = inputs + outputs
    if operands > MAX_OPERANDS:
        raise ValueError(f"kernel {kernel} has more than {MAX_OPERANDS} operands")

    cdef _Storage storage = _Storage()
    storage.name = name.encode()
    storage.doc = doc.encode()
    for i, code in enumerate("fd" if float32_first else "df"):
        storage.routes[i] = Route(
            vector=as_loop(VECTOR.loop(kernel, code)),
            one_lane=as_loop(ONE_LANE.loop(kernel, code)),
            short_length=VECTOR.short_length(kernel, code),
            itemsize=sizeof(float) if code == "f" else sizeof(double),
            inputs=inputs,
            operands=operands,
        )
        storage.functions[i] = routed_loop
        storage.data[i] = &storage.routes[i]
        for k in range(operands):
            storage.types[i * operands + k] = NPY_FLOAT if code == "f" else NPY_DOUBLE
    Py_INCREF(storage)  # For good: a ufunc can outlive this module at shutdown.

    cdef bytes core_signature = (signature or "").encode()
    ufunc = PyUFunc_FromFuncAndDataAndSignature(
        storage.functions, storage.data, storage.types, 2, inputs, outputs,
        PyUFunc_None, storage.name, storage.doc, 0,
        <const char *>core_signature if signature else NULL,
    )
    if signature:
        # NumPy parses a signature without core dimensions, then switches it off.
        # Dask needs to see it to accept a ufunc with two outputs.
        (<PyUFuncObject *>ufunc).core_enabled = True
    return ufunc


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
