# A kernel's inner loop, as a loop module hands it over.
# Uses: nothing

from libc.stdint cimport intptr_t, uintptr_t

cdef extern from "numpy/npy_common.h":
    ctypedef intptr_t npy_intp

ctypedef void (*LoopFunction)(
    char **args, const npy_intp *dimensions, const npy_intp *steps, void *data
) noexcept nogil

cdef struct Loop:
    LoopFunction function
    void *data

cdef enum:
    MAX_OPERANDS = 6


cdef inline Loop as_loop(addresses) except *:
    """Turn the result of `loop_addresses` into pointers."""
    function, data = addresses
    return Loop(<LoopFunction><uintptr_t>function, <void *><uintptr_t>data)


cdef inline void run_contiguous(
    const Loop *loop, const double **operands, npy_intp length
) noexcept nogil:
    cdef npy_intp[MAX_OPERANDS] steps
    cdef int k
    for k in range(MAX_OPERANDS):
        steps[k] = sizeof(double)
    loop.function(<char **>operands, &length, steps, loop.data)
