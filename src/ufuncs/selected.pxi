# Runs a loop on the elements that a mask selects.
#
# NumPy would hand over each run of them by itself, and the runs of a random mask are
# too short for a vector. Here they are gathered into batches, so the cost follows the
# number selected, and no other element of an output is touched.
# Uses: loop, storage, route

from cpython.buffer cimport PyBUF_STRIDED, PyBUF_STRIDED_RO
from cpython.buffer cimport PyBuffer_Release, PyObject_GetBuffer
from libc.stdint cimport uint64_t
from libc.stdlib cimport free
from libc.string cimport memchr, memcpy

cdef enum:
    # Enough to fill the queues many times over, and few enough to stay in the cache.
    BATCH = 16384
    WORD = 8  # flags that are tested at once

cdef struct Strided:
    char *data
    npy_intp step
    npy_intp length
    bint is_float32


cdef npy_intp find_selected(
    Strided mask, npy_intp *position, npy_intp *indices
) noexcept nogil:
    """List up to BATCH selected indices from `position` on, and move it past them."""
    cdef npy_intp i = position[0], count = 0
    cdef uint64_t word
    cdef int k
    while mask.step == 1 and i + WORD <= mask.length and count + WORD <= BATCH:
        memcpy(&word, mask.data + i, WORD)
        if word:
            for k in range(WORD):  # No branch, since it could not be predicted.
                indices[count] = i + k
                count += mask.data[i + k] != 0
        i += WORD
    while i < mask.length and count < BATCH:
        indices[count] = i
        count += mask.data[i * mask.step] != 0
        i += 1
    position[0] = i
    return count


cdef void gather(
    char *batch, Strided source, const npy_intp *indices, npy_intp count
) noexcept nogil:
    cdef npy_intp j
    if source.is_float32:
        for j in range(count):
            (<float *>batch)[j] = (<float *>(source.data + indices[j] * source.step))[0]
    else:
        for j in range(count):
            (<double *>batch)[j] = (
                <double *>(source.data + indices[j] * source.step)
            )[0]


cdef void scatter(
    Strided target, const cython.floating *batch, const npy_intp *indices,
    npy_intp count,
) noexcept nogil:
    cdef npy_intp j
    if target.is_float32:
        for j in range(count):
            (<float *>(target.data + indices[j] * target.step))[0] = <float>batch[j]
    else:
        for j in range(count):
            (<double *>(target.data + indices[j] * target.step))[0] = batch[j]


cdef bint run_unbroken(
    Route *route, Strided mask, Strided *arrays, npy_intp *position
) noexcept nogil:
    """Evaluate the run at `position` in place, if it would fill a batch."""
    cdef char *first = mask.data + position[0] * mask.step
    cdef npy_intp count = mask.length - position[0]
    cdef char *gap = <char *>memchr(first, 0, count if mask.step == 1 else 1)
    if gap:
        count = gap - first
    if count < BATCH or mask.step not in (0, 1):
        return False
    cdef char *args[MAX_OPERANDS]
    cdef npy_intp[MAX_OPERANDS] steps
    cdef int k
    for k in range(route.operands):
        steps[k] = arrays[k].step
        args[k] = arrays[k].data + position[0] * steps[k]
    routed_loop(args, &count, steps, route)
    position[0] += count
    return True


cdef bint run_in_batches(Route *route, Strided mask, Strided *arrays) noexcept nogil:
    """False, with nothing written, if there is no memory for a batch."""
    cdef npy_intp room = min(mask.length, <npy_intp>BATCH) + 1
    cdef double *batches = <double *>malloc(
        room * (route.operands * sizeof(double) + sizeof(npy_intp))
    )
    if not batches:
        return False
    cdef npy_intp *indices = <npy_intp *>(batches + route.operands * room)
    cdef char *args[MAX_OPERANDS]
    cdef npy_intp[MAX_OPERANDS] steps
    cdef npy_intp count, position = 0
    cdef bint is_same_type = True
    cdef int k
    for k in range(route.operands):
        args[k], steps[k] = <char *>(batches + k * room), itemsize(route, k)
        is_same_type &= arrays[k].is_float32 == (steps[k] == sizeof(float))
        if k < route.inputs and arrays[k].step == 0:
            args[k], steps[k] = arrays[k].data, 0
    while position < mask.length:
        if is_same_type and run_unbroken(route, mask, arrays, &position):
            continue
        count = find_selected(mask, &position, indices)
        for k in range(route.inputs):
            if steps[k]:
                gather(args[k], arrays[k], indices, count)
        routed_loop(args, &count, steps, route)
        for k in range(route.inputs, route.operands):
            if steps[k] == sizeof(float):
                scatter(arrays[k], <float *>args[k], indices, count)
            else:
                scatter(arrays[k], <double *>args[k], indices, count)
    free(batches)
    return True


cdef Strided as_strided(array, int flags) except *:
    """Valid while the array lives, which must have one dimension."""
    cdef Py_buffer view
    PyObject_GetBuffer(array, &view, flags)
    cdef Strided strided = Strided(
        <char *>view.buf, view.strides[0], view.shape[0], view.itemsize == sizeof(float)
    )
    PyBuffer_Release(&view)
    return strided


def run_selected(ufunc, int loop, tuple arrays):
    """Run the loop `ufunc.types[loop]` on its inputs and outputs, and last the mask.

    All are aligned, of one dimension and of one length. The inputs have the loop's
    types, and an output may have either precision.
    """
    cdef Route *route = <Route *>(<_Storage>_STORAGE[ufunc]).data[loop]
    cdef Strided mask = as_strided(arrays[route.operands], PyBUF_STRIDED_RO)
    cdef Strided[MAX_OPERANDS] operands
    cdef bint is_done
    cdef int k
    for k in range(route.operands):
        operands[k] = as_strided(
            arrays[k], PyBUF_STRIDED_RO if k < route.inputs else PyBUF_STRIDED
        )
    with nogil:
        is_done = run_in_batches(route, mask, operands)
    if not is_done:
        raise MemoryError
