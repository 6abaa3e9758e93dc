# Runs a kernel over arrays, on vectors whose lanes need the same work.
#
# Each key has a queue of arguments, which runs as soon as it fills a vector. An element
# is read before its own result is written, so an output may be an input.

ctypedef struct Job:
    Kernel* kernel
    Column[MOST_OPERANDS] sources
    Column[MOST_OPERANDS] targets
    Shape* shape


ctypedef struct Queue:
    real[SLOTS] args
    Py_ssize_t[WIDTH] indices


ctypedef struct Queues:
    Queue[KEYS] of_key
    size_t[KEYS] arrivals


cdef inline void read_args(
    Job* job, Py_ssize_t first, int count, real* args
) noexcept nogil:
    cdef int j
    for j in range(job.kernel.inputs):
        read_run(&args[j], job.sources[j], first, count)
        look_ahead(job.sources[j], first)
    look_ahead(job.targets[0], first)
    if job.kernel.prepare:
        job.kernel.prepare(job.shape, args)
    if job.kernel.key:
        args[KEY] = job.kernel.key(args)


cdef inline void run_in_place(
    Job* job, Py_ssize_t first, int count, real* args
) noexcept nogil:
    cdef real[MOST_OPERANDS] results
    cdef int j
    job.kernel.evaluate(job.shape, args, results)
    for j in range(job.kernel.outputs):
        write_run(job.targets[j], first, count, &results[j])


cdef void run_queue(Job* job, Queue* queue) noexcept nogil:
    cdef real[MOST_OPERANDS] results
    cdef int j
    job.kernel.evaluate(job.shape, queue.args, results)
    for j in range(job.kernel.outputs):
        scatter(job.targets[j], queue.indices, &results[j])


cdef inline void copy_lane(
    real* target, size_t place, const real* source, size_t lane, int slots
) noexcept nogil:
    cdef int j
    for j in range(slots):
        set_lane(&target[j], place, get_lane(&source[j], lane))


cdef inline void enqueue(
    Job* job, Queues* queues, real* args, Py_ssize_t first, int count, int carried
) noexcept nogil:
    cdef double[WIDTH] shifted
    cdef size_t[WIDTH] places
    cdef size_t lane, key, place
    cdef Queue* queue
    store(shifted, subtract_bits(args[KEY] + two_to(52), two_to(52)))  # as integers
    # In one loop, each count would wait for the addresses of the last lane's stores.
    for lane in range(<size_t>count):
        memcpy(&key, &shifted[lane], sizeof(key))
        place = places[lane] = queues.arrivals[key]
        queues.arrivals[key] = place + 1
    for lane in range(<size_t>count):
        memcpy(&key, &shifted[lane], sizeof(key))
        queue = &queues.of_key[key]
        place = places[lane] % WIDTH
        queue.indices[place] = first + lane
        copy_lane(queue.args, place, args, lane, carried)
        if place == WIDTH - 1:
            queue.args[KEY] = <double><int>key
            run_queue(job, queue)


cdef void drain(Job* job, Queues* queues) noexcept nogil:
    """Run what is left, in key order so that neighbours are alike."""
    cdef Queue mixed
    cdef Queue* queue
    cdef int count = 0
    cdef int key, lane
    for key in range(KEYS):
        queue = &queues.of_key[key]
        for lane in range(<int>(queues.arrivals[key] % WIDTH)):
            mixed.indices[count] = queue.indices[lane]
            copy_lane(mixed.args, count, queue.args, lane, job.kernel.carried)
            set_lane(&mixed.args[KEY], count, key)
            count += 1
            if count == WIDTH:
                run_queue(job, &mixed)
                count = 0
    if count:
        for lane in range(count, WIDTH):  # spare lanes repeat the last one
            mixed.indices[lane] = mixed.indices[count - 1]
            copy_lane(mixed.args, lane, mixed.args, count - 1, job.kernel.carried)
            copy_lane(&mixed.args[KEY], lane, &mixed.args[KEY], count - 1, 1)
        run_queue(job, &mixed)


cdef void run_sorted(Job* job, Py_ssize_t length) noexcept nogil:
    cdef real[SLOTS] args
    cdef Queues queues
    cdef Py_ssize_t first = 0
    cdef int count
    memset(queues.arrivals, 0, sizeof(queues.arrivals))
    while first < length:
        count = min(length - first, WIDTH)
        read_args(job, first, count, args)
        if count == WIDTH and all_lanes(args[KEY] == first_lane(args[KEY])):
            run_in_place(job, first, WIDTH, args)
        elif count == WIDTH and job.kernel.carried == 2:  # constants unroll the loops
            enqueue(job, &queues, args, first, WIDTH, 2)
        elif count == WIDTH and job.kernel.carried == 4:
            enqueue(job, &queues, args, first, WIDTH, 4)
        else:
            enqueue(job, &queues, args, first, count, job.kernel.carried)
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
    bint is_float32,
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
        job.sources[j] = Column(data[j], strides[j], is_float32)
    for j in range(kernel.outputs):
        operand = kernel.inputs + j
        job.targets[j] = Column(data[operand], strides[operand], is_float32)
    if WIDTH > 1 and kernel.key and length > WIDTH:
        run_sorted(&job, length)
    else:
        run_unsorted(&job, length)
    leave_environment(&saved)


cdef void float64_loop(
    char** data, const Py_ssize_t* dimensions, const Py_ssize_t* strides, void* kernel
) noexcept nogil:
    run_kernel(<Kernel*>kernel, data, strides, dimensions[0], False)


cdef void float32_loop(
    char** data, const Py_ssize_t* dimensions, const Py_ssize_t* strides, void* kernel
) noexcept nogil:
    run_kernel(<Kernel*>kernel, data, strides, dimensions[0], True)
