# A loop whose first operand is an intp, as SciPy has for the counts of pdtri and expn.
# Uses: loop, route

cdef enum:
    COUNTS = 8192  # converted at a time


cdef void count_loop(
    char **args, const npy_intp *dimensions, const npy_intp *steps, void *route
) noexcept nogil:
    """Convert the counts, and pass them on to the float64 loop of `route`."""
    cdef npy_intp room = min(dimensions[0], <npy_intp>COUNTS), start = 0, length, i
    cdef bint is_shared = steps[0] == 0  # Then one conversion serves the whole call.
    cdef double *block = NULL
    if not is_shared:
        block = <double *>malloc(room * sizeof(double))
    cdef double single  # Also serves if there is no memory.
    cdef double *counts = block if block else &single
    cdef char *moved[MAX_OPERANDS]
    cdef npy_intp[MAX_OPERANDS] strides
    cdef int k
    moved[0], strides[0] = <char *>counts, 0 if is_shared else sizeof(double)
    while start < dimensions[0]:
        length = min(room, dimensions[0] - start) if block else 1
        for i in range(length):
            counts[i] = (<npy_intp *>(args[0] + (start + i) * steps[0]))[0]
        if is_shared:
            length = dimensions[0]
        for k in range(1, (<Route *>route).operands):
            moved[k], strides[k] = args[k] + start * steps[k], steps[k]
        routed_loop(moved, &length, strides, route)
        start += length
    free(block)
