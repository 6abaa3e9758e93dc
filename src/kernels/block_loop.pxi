# Runs a kernel over arrays, on vectors whose lanes need the same work.
#
# An element is read before its own result is written, so an output may be an input.

from libc.stdlib cimport free, malloc


cdef void run_sorted(Job* job, Queues* queues, Py_ssize_t length) noexcept nogil:
    cdef real[SLOTS] args
    cdef Py_ssize_t first = 0
    cdef int carried = job.kernel.carried
    cdef Shortcut shortcut = job.kernel.shortcut
    cdef int key = MIXED_KEYS
    cdef int count
    cdef real result
    while first < length:
        count = min(length - first, WIDTH)
        read_args(job, first, count, args)
        if shortcut and key > IDLE_KEY and shortcut(job.shape, args, &result, key):
            write_run(job.targets[0], first, count, &result)
            first += count
            continue
        prepare_args(job, args)
        if first == 0:
            open_queues(queues, args[0])
        key = common_key(args[KEY])
        if count == WIDTH and key != MIXED_KEYS:
            run_in_place(job, first, WIDTH, args)
            first += WIDTH
            continue
        if queues.is_shared and not all_lanes(args[0] == queues.shared):
            stop_sharing(queues)
        if carried > 3:
            enqueue(job, queues, args, first, count, 0, 4)
        elif carried == 2 and queues.is_shared:  # constants unroll the copy
            enqueue(job, queues, args, first, count, 1, 2)
        elif carried == 2:
            enqueue(job, queues, args, first, count, 0, 2)
        elif queues.is_shared:
            enqueue(job, queues, args, first, count, 1, 3)
        else:
            enqueue(job, queues, args, first, count, 0, 3)
        first += count
    drain(job, queues)


cdef void run_unsorted(Job* job, Py_ssize_t length) noexcept nogil:
    cdef real[SLOTS] args
    cdef Py_ssize_t first = 0
    cdef int count
    while first < length:
        count = min(length - first, WIDTH)
        read_args(job, first, count, args)
        prepare_args(job, args)
        run_in_place(job, first, count, args)
        first += count


cdef void run_kernel(
    Kernel* kernel, char** data, const Py_ssize_t* strides, Py_ssize_t length,
    int float32_operands,
) noexcept nogil:
    cdef Environment saved
    enter_environment(&saved)
    cdef Shape shape
    reset_shape(&shape, NAN)
    cdef Job job
    job.kernel = kernel
    job.shape = &shape
    cdef int j, operand
    for j in range(kernel.inputs):
        job.sources[j] = Column(data[j], strides[j], float32_operands >> j & 1)
    for j in range(kernel.outputs):
        operand = kernel.inputs + j
        job.targets[j] = Column(
            data[operand], strides[operand], float32_operands >> operand & 1
        )
    # Sorting only saves time, so a call that gets no memory does without it.
    cdef char* memory = NULL
    if WIDTH > 1 and kernel.key and length > WIDTH:
        memory = <char*>malloc(sizeof(Queues) + CACHE_LINE)
    if WIDTH > 1 and memory:
        run_sorted(&job, <Queues*>(memory + -<size_t>memory % CACHE_LINE), length)
        free(memory)
    else:
        run_unsorted(&job, length)
    leave_environment(&saved)
