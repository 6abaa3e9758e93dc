# Runs a kernel over arrays, on vectors whose lanes need the same work.
#
# Each key has a queue of arguments, which runs as soon as it fills a vector. An element
# is read before its own result is written, so an output may be an input.

ctypedef struct Job:
    Kernel* kernel
    Column[MOST_OPERANDS] sources
    Column[MOST_OPERANDS] targets
    Shape* shape


cdef enum:
    INDEX = SLOTS  # a queue's last slot holds each lane's place in the arrays
    QUEUE_SLOTS = SLOTS + 1

ctypedef struct Queues:
    real[KEYS * QUEUE_SLOTS] slots
    size_t[KEYS] ends  # each queue's first free lane, in bytes from `slots`
    double shared  # a broadcast args[0], which is filled in once and then skipped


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


cdef void run_queue(Job* job, real* queue) noexcept nogil:
    cdef real[MOST_OPERANDS] results
    cdef int j
    job.kernel.evaluate(job.shape, queue, results)
    for j in range(job.kernel.outputs):
        scatter(job.targets[j], <Py_ssize_t*>&queue[INDEX], &results[j])


cdef inline void copy_lane(double* target, double* source, int slots) noexcept nogil:
    cdef int j
    for j in range(slots):
        target[j * WIDTH] = source[j * WIDTH]


cdef inline size_t queue_start(size_t key) noexcept nogil:
    return key * QUEUE_SLOTS * sizeof(real)


cdef inline double* lane_at(Queues* queues, size_t offset) noexcept nogil:
    return <double*>(<char*>queues.slots + offset)


cdef void run_full_queue(Job* job, Queues* queues, size_t key) noexcept nogil:
    cdef real* queue = &queues.slots[key * QUEUE_SLOTS]
    queue[KEY] = <double><int>key
    run_queue(job, queue)
    queues.ends[key] = queue_start(key)


cdef inline void enqueue(
    Job* job, Queues* queues, real* args, Py_ssize_t first, int count, int skipped,
    int carried,
) noexcept nogil:
    cdef size_t[WIDTH] keys
    cdef size_t key, end
    cdef double* lanes = <double*>&args[skipped]
    cdef double* place
    cdef Py_ssize_t lane
    store(<double*>keys, subtract_bits(args[KEY] + two_to(52), two_to(52)))
    for lane in range(<Py_ssize_t>count):
        key = keys[lane]
        place = lane_at(queues, queues.ends[key])
        end = queues.ends[key] = queues.ends[key] + sizeof(double)
        (<Py_ssize_t*>place)[INDEX * WIDTH] = first + lane
        copy_lane(place + skipped * WIDTH, lanes + lane, carried - skipped)
        if unlikely(end % sizeof(real) == 0):
            run_full_queue(job, queues, key)


cdef void drain(Job* job, Queues* queues) noexcept nogil:
    """Run what is left, in key order so that neighbours are alike."""
    cdef real[QUEUE_SLOTS] mixed
    cdef double* lanes = <double*>mixed
    cdef double* lane
    cdef int key, j
    cdef int count = 0
    for key in range(KEYS):
        lane = lane_at(queues, queue_start(key))
        while lane < lane_at(queues, queues.ends[key]):
            lane[KEY * WIDTH] = key
            copy_lane(lanes + count, lane, QUEUE_SLOTS)
            lane += 1
            count += 1
            if count == WIDTH:
                run_queue(job, mixed)
                count = 0
    if count:
        for j in range(count, WIDTH):  # spare lanes repeat the last one
            copy_lane(lanes + j, lanes + count - 1, QUEUE_SLOTS)
        run_queue(job, mixed)


cdef inline void open_queues(Queues* queues, In shape) noexcept nogil:
    cdef int key
    queues.shared = first_lane(shape) if is_uniform(shape) else NAN
    for key in range(KEYS):
        queues.ends[key] = queue_start(key)
        if queues.shared == queues.shared:
            queues.slots[key * QUEUE_SLOTS] = shape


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
