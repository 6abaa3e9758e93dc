# Runs a kernel over arrays, on vectors whose lanes need the same work.
#
# An element is read before its own result is written, so an output may be an input.
# Uses: methods/keys, methods/shape, anchors/cache, kernel, columns, job, queues

from libc.stdlib cimport free, malloc

cdef enum:
    SHORTEST_CACHED = 2048  # a shorter run of one shape would not repay its table


cdef inline bint is_cached_or_idle(In keys) noexcept nogil:
    """Such lanes cost too little to be worth sorting."""
    return all_lanes((keys == <double>CACHED_KEY) | (keys == <double>IDLE_KEY))


cdef void run_sorted(
    Job* job, Queues* queues, Py_ssize_t first, Py_ssize_t end
) noexcept nogil:
    cdef real[SLOTS] args
    cdef int carried = job.kernel.carried
    cdef Shortcut shortcut = job.kernel.shortcut
    cdef int key
    cdef int hint = MIXED_KEYS  # the key that the shortcut is to try
    cdef Py_ssize_t after_shortcut = -1
    cdef real result
    open_queues(queues)
    while first + WIDTH <= end:
        read_args(job, first, WIDTH, args)
        if shortcut and hint > IDLE_KEY and shortcut(job.shape, args, &result, hint):
            write_run(job.targets[0], first, WIDTH, &result)
            first = after_shortcut = first + WIDTH
            continue
        prepare_args(job, args)
        key = common_key(args[KEY])
        if first != after_shortcut:  # one stray vector does not end a streak
            hint = CACHED_KEY if key == MIXED_KEYS and job.shape.cache else key
        if key != MIXED_KEYS or (job.shape.cache and is_cached_or_idle(args[KEY])):
            run_in_place(job, first, WIDTH, args)
        elif carried == 2:  # constants unroll the copy
            enqueue(job, queues, args, first, WIDTH, 2)
        elif carried == 3:
            enqueue(job, queues, args, first, WIDTH, 3)
        else:
            enqueue(job, queues, args, first, WIDTH, KEY)
        first += WIDTH
    if first < end:
        read_args(job, first, end - first, args)
        prepare_args(job, args)
        enqueue(job, queues, args, first, end - first, KEY)
    drain(job, queues)


cdef void run_unsorted(Job* job, Py_ssize_t first, Py_ssize_t end) noexcept nogil:
    cdef real[SLOTS] args
    cdef int count
    while first < end:
        count = min(end - first, WIDTH)
        read_args(job, first, count, args)
        prepare_args(job, args)
        run_in_place(job, first, count, args)
        first += count


cdef void run_stretch(Job* job, Py_ssize_t first, Py_ssize_t end) noexcept nogil:
    """Sorting only saves time, so a call that gets no memory does without it."""
    cdef char* memory = NULL
    cdef size_t padding
    if WIDTH > 1 and job.kernel.key and end - first > WIDTH:
        memory = <char*>malloc(sizeof(Queues) + QUEUE_ALIGNMENT)
    if WIDTH > 1 and memory:
        padding = -<size_t>memory % QUEUE_ALIGNMENT
        run_sorted(job, <Queues*>(memory + padding), first, end)
        free(memory)
    else:
        run_unsorted(job, first, end)


cdef Py_ssize_t run_cached(Job* job, Py_ssize_t length) noexcept nogil:
    """Give a cache to each long run of one shape; return where these runs stop."""
    cdef Column shapes = job.sources[job.kernel.shape_input]
    cdef Py_ssize_t first = 0
    cdef Py_ssize_t end = end_of_run(shapes, 0, length)
    if end < SHORTEST_CACHED:
        return 0
    cdef double* rows = <double*>malloc(cache_bytes())
    cdef Cache cache
    job.shape.cache = &cache
    while rows and end - first >= SHORTEST_CACHED:
        open_cache(&cache, rows, end - first)
        run_stretch(job, first, end)
        first, end = end, end_of_run(shapes, end, length)
    job.shape.cache = NULL
    free(rows)
    return first


cdef void run_kernel(
    Kernel* kernel, char** data, const Py_ssize_t* strides, Py_ssize_t length,
    int float32_operands,
) noexcept nogil:
    if length == 0:  # a broadcast input may have no element to read
        return
    cdef Environment saved
    enter_environment(&saved)
    cdef Shape shape
    reset_shape(&shape, NAN)
    shape.cache = NULL
    cdef Job job
    job.shape = &shape
    open_job(&job, kernel, data, strides, float32_operands)
    cdef Py_ssize_t first = 0
    if length >= SHORTEST_CACHED and kernel.shape_input != NO_CACHE:
        first = run_cached(&job, length)
    run_stretch(&job, first, length)
    leave_environment(&saved)
