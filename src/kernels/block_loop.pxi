# Runs a kernel over arrays, on vectors whose lanes need the same work.
#
# An element is read before its own result is written, so an output may be an input.

cdef void run_sorted(Job* job, Py_ssize_t length) noexcept nogil:
    cdef real[SLOTS] args
    cdef Queues queues
    cdef Py_ssize_t first = 0
    cdef int carried = job.kernel.carried
    cdef int count
    cdef bint is_shared = True
    while first < length:
        count = min(length - first, WIDTH)
        read_args(job, first, count, args)
        if first == 0:
            open_queues(&queues, args[0])
        is_shared = is_shared and all_lanes(args[0] == queues.shared)
        if count == WIDTH and is_uniform(args[KEY]):
            run_in_place(job, first, WIDTH, args)
        elif carried == 2 and is_shared:  # constants unroll the copy
            enqueue(job, &queues, args, first, count, 1, 2)
        elif carried == 2:
            enqueue(job, &queues, args, first, count, 0, 2)
        elif carried == 3 and is_shared:
            enqueue(job, &queues, args, first, count, 1, 3)
        elif carried == 3:
            enqueue(job, &queues, args, first, count, 0, 3)
        else:
            enqueue(job, &queues, args, first, count, 0, carried)
        first += count
    drain(job, &queues)


cdef void run_unsorted(Job* job, Py_ssize_t length) noexcept nogil:
    cdef real[SLOTS] args
    cdef Py_ssize_t first = 0
    cdef int count
    while first < length:
        count = min(length - first, WIDTH)
        read_args(job, first, count, args)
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
    if WIDTH > 1 and kernel.key and length > WIDTH:
        run_sorted(&job, length)
    else:
        run_unsorted(&job, length)
    leave_environment(&saved)
