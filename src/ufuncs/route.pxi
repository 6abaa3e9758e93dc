# The ufunc loop of every kernel. It chooses between two builds that give the same bits.
# Uses: loop

from incgam_ufunc._builds import VECTOR, ONE_LANE

cdef extern from "stack.h" nogil:
    size_t stack_room()

# Bit k of the last argument is set if operand k is float32.
ctypedef void (*RunKernel)(
    void *kernel, char **args, const npy_intp *steps, npy_intp length, int
) noexcept nogil

cdef struct Engine:
    RunKernel run
    void *kernel

cdef struct Route:
    Engine vector
    Engine one_lane
    int inputs
    int operands
    int float32_operands

cdef npy_intp short_length = VECTOR.short_length
cdef size_t stack_needed = VECTOR.stack_needed


cdef inline npy_intp itemsize(const Route *route, int operand) noexcept nogil:
    return sizeof(float) if route.float32_operands >> operand & 1 else sizeof(double)


cdef bint overlap(
    char *first, npy_intp first_step, char *second, npy_intp second_step,
    npy_intp length, npy_intp size,
) noexcept nogil:
    """Whether two operands may share memory, other than element for element."""
    cdef npy_intp offset = <npy_intp>(<uintptr_t>second - <uintptr_t>first)
    cdef npy_intp first_span = first_step * (length - 1)
    cdef npy_intp second_span = second_step * (length - 1)
    cdef npy_intp period, phase
    if (
        offset + min(second_span, 0) >= max(first_span, 0) + size
        or offset + max(second_span, 0) + size <= min(first_span, 0)
    ):
        return False
    if first_step != second_step or first_step == 0:
        return True
    # The columns of one array interleave without touching.
    period = max(first_step, -first_step)
    phase = max(offset, -offset) % period
    return offset != 0 and not size <= phase <= period - size


cdef bint feeds_back(
    const Route *route, char **args, npy_intp length, const npy_intp *steps
) noexcept nogil:
    """Whether an output may be a later input, as in reduce and accumulate."""
    cdef int i, k
    cdef npy_intp size
    for k in range(route.inputs, route.operands):
        for i in range(route.inputs):
            size = max(itemsize(route, i), itemsize(route, k))
            if overlap(args[i], steps[i], args[k], steps[k], length, size):
                return True
    return False


cdef void routed_loop(
    char **args, const npy_intp *dimensions, const npy_intp *steps, void *data
) noexcept nogil:
    cdef const Route *route = <const Route *>data
    cdef npy_intp length = dimensions[0]
    # One lane works strictly in order, and in a few kilobytes of stack.
    cdef const Engine *engine = &route.one_lane
    if (
        length >= short_length
        and not feeds_back(route, args, length, steps)
        and stack_room() >= stack_needed
    ):
        engine = &route.vector
    engine.run(engine.kernel, args, steps, length, route.float32_operands)


cdef Engine engine_of(build, str kernel, bint single) except *:
    run, row = build.addresses(kernel, single)
    return Engine(<RunKernel><uintptr_t>run, <void *><uintptr_t>row)


def loop_addresses(str kernel, str codes, bint precise=False):
    """Return the addresses of a ufunc loop over the kernel and of its data, for good.

    `codes` has "d" or "f" for each input and output. A float32 result comes from the
    cheaper kernel, if there is one, unless `precise`: that one holds only for
    arguments within the range of float32.
    """
    inputs, outputs = VECTOR.arity(kernel)
    if len(codes) != inputs + outputs or codes.strip("df"):
        raise ValueError(f"{codes!r} are not types for the kernel {kernel}")
    cdef bint single = not precise and VECTOR.has_cheaper_kernel(kernel, codes)
    cdef Route *route = <Route *>malloc(sizeof(Route))
    if not route:
        raise MemoryError
    route[0] = Route(
        engine_of(VECTOR, kernel, single),
        engine_of(ONE_LANE, kernel, single),
        inputs,
        inputs + outputs,
        sum([1 << k for k, code in enumerate(codes) if code == "f"]),
    )
    return <uintptr_t>routed_loop, <uintptr_t>route
