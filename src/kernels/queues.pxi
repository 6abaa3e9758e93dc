# Sorting lanes by key. Each key has a queue of arguments, which runs as soon as it is
# full. It holds several vectors, since a method's code and branches are slow the first
# time that they follow another's.
#
# Lanes move singly. Vector compress needs a pass for each key, and measured no faster
# even for the few commonest: the stores into the queues set the pace.
# Uses: methods/keys, kernel, columns, job

cdef enum:
    QUEUE_VECTORS = 8
    QUEUE_LANES = QUEUE_VECTORS * WIDTH
    QUEUE_ALIGNMENT = QUEUE_LANES * 8  # so that an address tells when a queue is full

# A queue's first slot holds each lane's index in the arrays, and the rest its args.
ctypedef struct Queues:
    real[KEYS * SLOTS * QUEUE_VECTORS] slots
    double* ends[KEYS]  # each queue's first free lane


cdef inline double* queue_start(Queues* queues, size_t key) noexcept nogil:
    return <double*>queues.slots + key * SLOTS * QUEUE_LANES


cdef inline void open_queues(Queues* queues) noexcept nogil:
    cdef int key
    for key in range(KEYS):
        queues.ends[key] = queue_start(queues, key)


cdef inline void run_lanes(Job* job, real* args, Py_ssize_t* indices) noexcept nogil:
    cdef real[MOST_OPERANDS] results
    cdef int j
    job.kernel.evaluate(job.shape, args, results)
    for j in range(job.kernel.outputs):
        scatter(job.targets[j], indices, &results[j])


cdef double* run_queue(Job* job, Queues* queues, size_t key) noexcept nogil:
    """Run its whole vectors, and return the first lane left."""
    cdef real[SLOTS] args
    cdef double* lanes = queue_start(queues, key)
    cdef int j
    args[KEY] = <double><int>key
    while lanes + WIDTH <= queues.ends[key]:
        for j in range(KEY):
            if j < job.kernel.carried:
                args[j] = load(lanes + (j + 1) * QUEUE_LANES)
        run_lanes(job, args, <Py_ssize_t*>lanes)
        lanes += WIDTH
    return lanes


cdef inline void enqueue(
    Job* job, Queues* queues, real* args, Py_ssize_t first, int count, int carried
) noexcept nogil:
    cdef size_t[WIDTH] keys
    cdef uint64_t* bits = <uint64_t*>args  # integer stores are quicker
    cdef double* place
    cdef Py_ssize_t lane
    cdef int j
    # Adding 2^52 moves a whole number into the low bits.
    store(<double*>keys, subtract_bits(args[KEY] + two_to(52), two_to(52)))
    for lane in range(<Py_ssize_t>count):
        place = queues.ends[keys[lane]]
        queues.ends[keys[lane]] = place + 1
        (<Py_ssize_t*>place)[0] = first + lane
        for j in range(carried):
            (<uint64_t*>place)[(j + 1) * QUEUE_LANES] = bits[j * WIDTH + lane]
        if unlikely(<size_t>(place + 1) % QUEUE_ALIGNMENT == 0):
            run_queue(job, queues, keys[lane])
            queues.ends[keys[lane]] = place + 1 - QUEUE_LANES


cdef void drain(Job* job, Queues* queues) noexcept nogil:
    """Run what is left, in key order so that neighbours are alike."""
    cdef real[SLOTS] args
    cdef Py_ssize_t[WIDTH] indices
    cdef double* mixed = <double*>args
    cdef double* start = queue_start(queues, 0)
    cdef double* lane
    cdef Py_ssize_t key, j, spare
    cdef Py_ssize_t count = 0
    cdef int carried = job.kernel.carried
    for key in range(KEYS):
        lane, start = start, start + SLOTS * QUEUE_LANES
        if not unlikely(lane != queues.ends[key]):
            continue
        if lane + WIDTH <= queues.ends[key]:
            lane = run_queue(job, queues, key)
        while lane < queues.ends[key]:
            for j in range(KEY):
                if j < carried:
                    mixed[j * WIDTH + count] = lane[(j + 1) * QUEUE_LANES]
            mixed[KEY * WIDTH + count] = key
            indices[count] = (<Py_ssize_t*>lane)[0]
            lane += 1
            count += 1
            if count == WIDTH:
                run_lanes(job, args, indices)
                count = 0
    if count:
        for spare in range(count, WIDTH):  # they repeat the first lane
            indices[spare] = indices[0]
            for j in range(SLOTS):
                mixed[j * WIDTH + spare] = mixed[j * WIDTH]
        run_lanes(job, args, indices)
