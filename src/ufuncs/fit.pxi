# The generalized ufunc of gamma_fit. Like any other, it chooses between two builds.
# Uses: loop, storage, route

ctypedef void (*RunFit)(
    char **args, const npy_intp *dimensions, const npy_intp *steps, bint is_float32
) noexcept nogil

cdef enum:
    FEW_VALUES = 200  # Below this, one lane is faster.

cdef RunFit vector_fit = <RunFit><uintptr_t>VECTOR.fit_address
cdef RunFit one_lane_fit = <RunFit><uintptr_t>ONE_LANE.fit_address


cdef void fit_loop(
    char **args, const npy_intp *dimensions, const npy_intp *steps, void *is_float32
) noexcept nogil:
    cdef RunFit run = one_lane_fit
    if dimensions[0] * dimensions[1] >= FEW_VALUES and stack_room() >= stack_needed:
        run = vector_fit
    run(args, dimensions, steps, is_float32 != NULL)


def make_fit_ufunc(str name, str doc):
    """Return the ufunc (n)->(),(),(), with a float64 and a float32 loop."""
    cdef _Storage storage = _Storage(name, doc)
    storage.add(Loop(fit_loop, NULL), "dddd")
    storage.add(Loop(fit_loop, <void *>1), "ffff")
    return storage.ufunc(1, 3, "(n)->(),(),()")
