# Runs a kernel over arrays, on vectors whose lanes need the same work.
#
# Each key has a queue of element indices, which runs as soon as it fills a vector. An
# element is read before its own result is written, so an output may be an input.

cdef enum:
    KEYS = 64
    START_BLOCK = 4096  # starting values held at once, on the stack
    LONGEST_BLOCK = 1 << 30  # so that an index fits an int

ctypedef struct Pass:
    Prepare prepare
    SortKey key
    Evaluate evaluate
    int inputs
    int outputs
    Column[MOST_OPERANDS] sources
    Column starts  # data is NULL if there are none
    Column[MOST_OPERANDS] targets
    Shape* shape


cdef inline void read_args(Pass* job, int first, real* args) noexcept nogil:
    cdef int j
    for j in range(job.inputs):
        args[j] = read_run(job.sources[j], first)
    if job.starts.data:
        args[START] = read_run(job.starts, first)
    if job.prepare:
        job.prepare(args)


cdef void gather_args(Pass* job, const int* indices, real* args) noexcept nogil:
    cdef int j
    for j in range(job.inputs):
        args[j] = gather(job.sources[j], indices)
    if job.starts.data:
        args[START] = gather(job.starts, indices)
    if job.prepare:
        job.prepare(args)


cdef void run_indices(Pass* job, int* indices, int count) noexcept nogil:
    """Evaluate up to WIDTH scattered elements; spare lanes repeat the last one."""
    cdef real[SLOTS] args
    cdef real[MOST_OPERANDS] results
    cdef int j
    for j in range(count, WIDTH):
        indices[j] = indices[count - 1]
    gather_args(job, indices, args)
    job.evaluate(job.shape, args, results)
    for j in range(job.outputs):
        scatter(job.targets[j], indices, results[j])


ctypedef struct Queues:
    int[KEYS] lengths
    int[KEYS][WIDTH] indices


cdef inline void enqueue(
    Pass* job, Queues* queues, real key, int first, int count
) noexcept nogil:
    cdef double[WIDTH] shifted
    cdef uint64_t bits
    cdef int lane, queue, length
    store(shifted, key + two_to(52))  # puts the integer in the low bits
    for lane in range(count):
        memcpy(&bits, &shifted[lane], sizeof(bits))
        queue = bits % KEYS
        length = queues.lengths[queue]
        queues.indices[queue][length] = first + lane
        queues.lengths[queue] = length + 1
        if length + 1 == WIDTH:
            run_indices(job, queues.indices[queue], WIDTH)
            queues.lengths[queue] = 0


cdef inline void drain(Pass* job, Queues* queues) noexcept nogil:
    """Run what is left, in key order so that neighbours are alike."""
    cdef int[WIDTH] indices
    cdef int count = 0
    cdef int queue, j
    for queue in range(KEYS):
        for j in range(queues.lengths[queue]):
            indices[count] = queues.indices[queue][j]
            count += 1
            if count == WIDTH:
                run_indices(job, indices, WIDTH)
                count = 0
    if count:
        run_indices(job, indices, count)


cdef void run_pass(Pass* job, int length) noexcept nogil:
    cdef real[SLOTS] args
    cdef real[MOST_OPERANDS] results
    cdef int[WIDTH] indices
    cdef Queues queues
    cdef real key
    cdef bint sorts = WIDTH > 1 and job.key != NULL and length > WIDTH
    cdef int first = 0
    cdef int j
    if sorts:
        memset(queues.lengths, 0, sizeof(queues.lengths))
    while first + WIDTH <= length:
        read_args(job, first, args)
        if sorts:
            key = job.key(args)
            if not all_lanes(key == highest(key)):
                enqueue(job, &queues, key, first, WIDTH)
                first += WIDTH
                continue
        job.evaluate(job.shape, args, results)
        for j in range(job.outputs):
            write_run(job.targets[j], first, results[j])
        first += WIDTH

    if first < length:
        for j in range(WIDTH):
            indices[j] = min(first + j, length - 1)
        if sorts:
            gather_args(job, indices, args)
            enqueue(job, &queues, job.key(args), first, length - first)
        else:
            run_indices(job, indices, WIDTH)
    if sorts:
        drain(job, &queues)


cdef void run_kernel(
    Kernel* kernel, char** data, const Py_ssize_t* strides, Py_ssize_t length,
    bint is_float32,
) noexcept nogil:
    cdef double[START_BLOCK] starts
    cdef Shape shape
    reset_shape(&shape, NAN)
    cdef Pass job
    job.prepare = kernel.prepare
    job.inputs = kernel.inputs
    job.shape = &shape
    cdef Py_ssize_t block = START_BLOCK if kernel.start else LONGEST_BLOCK
    cdef Py_ssize_t first = 0
    cdef int count, j, operand
    while first < length:
        count = min(block, length - first)
        for j in range(kernel.inputs):
            job.sources[j] = column_from(Column(data[j], strides[j], is_float32), first)
        job.starts.data = NULL
        if kernel.start:
            job.key = NULL
            job.evaluate = kernel.start
            job.outputs = 1
            job.targets[0] = Column(<char*>starts, sizeof(double), False)
            run_pass(&job, count)
            job.starts = job.targets[0]
        job.key = kernel.key
        job.evaluate = kernel.evaluate
        job.outputs = kernel.outputs
        for j in range(kernel.outputs):
            operand = kernel.inputs + j
            job.targets[j] = column_from(
                Column(data[operand], strides[operand], is_float32), first
            )
        run_pass(&job, count)
        first += count


cdef inline void ufunc_loop(
    char** data, const Py_ssize_t* dimensions, const Py_ssize_t* strides, void* kernel,
    bint is_float32,
) noexcept nogil:
    cdef Environment saved
    enter_environment(&saved)
    run_kernel(<Kernel*>kernel, data, strides, dimensions[0], is_float32)
    leave_environment(&saved)


cdef void float64_loop(
    char** data, const Py_ssize_t* dimensions, const Py_ssize_t* strides, void* kernel
) noexcept nogil:
    ufunc_loop(data, dimensions, strides, kernel, False)


cdef void float32_loop(
    char** data, const Py_ssize_t* dimensions, const Py_ssize_t* strides, void* kernel
) noexcept nogil:
    ufunc_loop(data, dimensions, strides, kernel, True)
