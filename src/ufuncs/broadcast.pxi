# Runs a ufunc loop over arrays of any layout and type, without the GIL, for Numba.
#
# A loop is fast only on long runs. So an operand that cannot be walked with one
# step, or that has another type, passes through a buffer, as it would in NumPy.
# Uses: loop

from libc.stdlib cimport free, malloc

cdef extern from * nogil:
    """
    #ifdef __linux__
    #include <sys/mman.h>
    #endif
    /* As NumPy does for its own arrays. Small pages cost as much as a kernel. */
    static void prefer_huge_pages(char *data, size_t bytes) {
    #ifdef MADV_HUGEPAGE
        size_t skipped = -(uintptr_t)data % 4096;
        if (bytes >= 4 << 20) madvise(data + skipped, bytes - skipped, MADV_HUGEPAGE);
    #endif
    }
    """
    void prefer_huge_pages(char *data, size_t bytes)

cdef enum:
    MAX_AXES = 64  # NumPy's limit
    BUFFER_LENGTH = 8192
    LONG_ROW = 2048  # from here on, a call for each row is cheaper than copying

# Source, its step, target, its step, and the number of elements.
ctypedef void (*Convert)(char *, npy_intp, char *, npy_intp, npy_intp) noexcept nogil

# _bridges/numba/calls.py fills these two, a word for each field.
cdef struct Operand:
    char *data
    npy_intp *strides  # 0 along an axis that is broadcast
    npy_intp itemsize
    Convert convert  # an input to the loop's type, or that type to an output
    npy_intp has_loop_type
    npy_intp is_new

cdef struct Broadcast:
    Loop loop
    npy_intp itemsize
    npy_intp inputs
    npy_intp count
    Operand *operands
    npy_intp axes  # at least 1
    npy_intp *shape


cdef inline void swap(npy_intp *values, npy_intp i, npy_intp j) noexcept nogil:
    values[i], values[j] = values[j], values[i]


cdef void swap_axes(Broadcast *call, npy_intp i, npy_intp j) noexcept nogil:
    cdef npy_intp k
    swap(call.shape, i, j)
    for k in range(call.count):
        swap(call.operands[k].strides, i, j)


cdef inline bint continues(
    const Broadcast *call, const Operand *operand, npy_intp outer, npy_intp inner
) noexcept nogil:
    """Whether a step along `outer` leads to just past the end of `inner`."""
    return operand.strides[outer] == operand.strides[inner] * call.shape[inner]


cdef void simplify(Broadcast *call) noexcept nogil:
    """Put the axes in the order of the output's memory, and merge those that can be."""
    cdef const npy_intp *lead = call.operands[call.inputs].strides
    cdef npy_intp axis, i, k, kept = 0
    cdef bint merges
    for axis in range(1, call.axes):
        for i in range(axis, 0, -1):
            if max(lead[i], -lead[i]) > max(lead[i - 1], -lead[i - 1]):
                swap_axes(call, i, i - 1)
    for axis in range(1, call.axes):
        if call.shape[axis] == 1:
            continue
        merges = True
        for k in range(call.count):
            merges = merges and continues(call, &call.operands[k], kept, axis)
        if merges or call.shape[kept] == 1:
            call.shape[axis] *= call.shape[kept]
        else:
            kept += 1
        swap_axes(call, kept, axis)
    call.axes = kept + 1


cdef bint has_one_step(const Broadcast *call, const Operand *operand) noexcept nogil:
    cdef npy_intp axis
    for axis in range(1, call.axes):
        if not continues(call, operand, axis - 1, axis):
            return False
    return True


cdef bint may_clash(
    const Broadcast *call, const Operand *first, const Operand *second
) noexcept nogil:
    """Whether two operands may share memory, other than element for element."""
    cdef npy_intp offset = <npy_intp>(<uintptr_t>second.data - <uintptr_t>first.data)
    cdef npy_intp low = -second.itemsize, high = first.itemsize, axis, one, other
    cdef bint is_same = offset == 0 and first.itemsize == second.itemsize
    for axis in range(call.axes):
        one = first.strides[axis] * (call.shape[axis] - 1)
        other = second.strides[axis] * (call.shape[axis] - 1)
        low += min(one, 0) - max(other, 0)
        high += max(one, 0) - min(other, 0)
        is_same = is_same and one == other
    return low < offset < high and not is_same


cdef bint spoils_an_input(const Broadcast *call, const Operand *output) noexcept nogil:
    cdef npy_intp k
    for k in range(call.inputs):
        if may_clash(call, &call.operands[k], output):
            return True
    return False


cdef char *locate(
    const Broadcast *call, const Operand *operand, npy_intp position, npy_intp *index
) noexcept nogil:
    """Return the address of the element at a flat position, and fill in its index."""
    cdef char *address = operand.data
    cdef npy_intp axis
    for axis in range(call.axes - 1, -1, -1):
        index[axis] = position % call.shape[axis]
        position //= call.shape[axis]
        address += index[axis] * operand.strides[axis]
    return address


cdef void transfer(
    const Broadcast *call, npy_intp k, char *buffer, npy_intp first, npy_intp length
) noexcept nogil:
    """Copy a run of operand k into its buffer, or out of it if it is an output."""
    cdef const Operand *operand = &call.operands[k]
    cdef npy_intp[MAX_AXES] index
    cdef char *address = locate(call, operand, first, index)
    cdef npy_intp last = call.axes - 1, step = operand.strides[last], axis, piece
    while length > 0:
        piece = min(length, call.shape[last] - index[last])
        if k < call.inputs:
            operand.convert(address, step, buffer, call.itemsize, piece)
        else:
            operand.convert(buffer, call.itemsize, address, step, piece)
        buffer += piece * call.itemsize
        length -= piece
        for axis in range(last, 0, -1):  # to the start of the next row
            address += operand.strides[axis - 1] - index[axis] * operand.strides[axis]
            index[axis] = 0
            index[axis - 1] += 1
            if index[axis - 1] < call.shape[axis - 1]:
                break


cdef void run_piece(
    const Broadcast *call, char **buffers, npy_intp first, npy_intp length
) noexcept nogil:
    cdef char *args[MAX_OPERANDS]
    cdef npy_intp[MAX_OPERANDS] steps
    cdef npy_intp[MAX_AXES] index
    cdef npy_intp k
    for k in range(call.count):
        args[k], steps[k] = buffers[k], call.itemsize
        if not buffers[k]:
            args[k] = locate(call, &call.operands[k], first, index)
            steps[k] = call.operands[k].strides[call.axes - 1]
        elif k < call.inputs:
            transfer(call, k, buffers[k], first, length)
    call.loop.function(args, &length, steps, call.loop.data)
    for k in range(call.inputs, call.count):
        if buffers[k]:
            transfer(call, k, buffers[k], first, length)


cdef int run_broadcast(Broadcast *call) noexcept nogil:
    """Return 0, or -1 if there is no memory for the buffers."""
    cdef npy_intp size = 1, first = 0, length, axis, k
    for axis in range(call.axes):
        size *= call.shape[axis]
    if size == 0:
        return 0
    simplify(call)

    # Where an output would spoil an input, all is read before anything is written.
    cdef bint at_once = False
    cdef Operand *operand
    for k in range(call.inputs, call.count):
        operand = &call.operands[k]
        at_once = at_once or spoils_an_input(call, operand)
        if operand.is_new:
            prefer_huge_pages(operand.data, size * operand.itemsize)
    cdef npy_intp row = call.shape[call.axes - 1]
    cdef bint by_rows = row >= LONG_ROW and not at_once
    cdef npy_intp span = row if by_rows else size
    cdef npy_intp longest = span

    cdef char *buffers[MAX_OPERANDS]
    cdef int status = 0
    for k in range(call.count):
        operand, buffers[k] = &call.operands[k], NULL
        if (
            not operand.has_loop_type
            or not (by_rows or has_one_step(call, operand))
            or (at_once and k >= call.inputs)
        ):
            longest = size if at_once else min(span, BUFFER_LENGTH)
            buffers[k] = <char *>malloc(longest * call.itemsize)
            if not buffers[k]:
                status = -1
    while status == 0 and first < size:
        length = min(longest, span - first % span)
        run_piece(call, buffers, first, length)
        first += length
    for k in range(call.count):
        free(buffers[k])
    return status


_RUN_BROADCAST = <uintptr_t>run_broadcast
