# Sorting lanes by key. Each key has a queue of arguments, which runs as soon as it is
# full. It holds several vectors, since a method's code and branches are slow the first
# time that they follow another's.
#
# Lanes move singly. Vector compress needs a pass for each key, and measured no faster
# even for the few commonest: the stores into the queues set the pace.

cdef enum:
    INDEX = KEY  # in a queue, that slot holds each lane's place in the arrays
    QUEUE_VECTORS = 4
    QUEUE_LANES = QUEUE_VECTORS * WIDTH

ctypedef struct Queues:
    real[KEYS * SLOTS * QUEUE_VECTORS] slots
    size_t[KEYS] ends  # each queue's first free lane, counted from `slots`
    bint is_shared  # args[0] has been `shared` in every lane so far, and is left out
    double shared


cdef inline size_t queue_start(size_t key) noexcept nogil:
    return key * SLOTS * QUEUE_LANES


cdef inline double* lane_at(Queues* queues, size_t place) noexcept nogil:
    return <double*>queues.slots + place


cdef inline void open_queues(Queues* queues, In a) noexcept nogil:
    cdef int key
    queues.is_shared = True
    queues.shared = first_lane(a)
    for key in range(KEYS):
        queues.ends[key] = queue_start(key)


cdef void stop_sharing(Queues* queues) noexcept nogil:
    cdef size_t place
    cdef int key
    queues.is_shared = False
    for key in range(KEYS):
        for place in range(queue_start(key), queues.ends[key]):
            lane_at(queues, place)[0] = queues.shared


cdef void run_lanes(Job* job, real* args, Py_ssize_t* indices) noexcept nogil:
    cdef real[MOST_OPERANDS] results
    cdef int j
    job.kernel.evaluate(job.shape, args, results)
    for j in range(job.kernel.outputs):
        scatter(job.targets[j], indices, &results[j])


cdef size_t run_queue(Job* job, Queues* queues, size_t key) noexcept nogil:
    """Run its whole vectors, and return the place of the first lane left."""
    cdef real[SLOTS] args
    cdef size_t place = queue_start(key)
    cdef double* lanes
    cdef int j
    args[0] = queues.shared
    args[KEY] = <double><int>key
    while place + WIDTH <= queues.ends[key]:
        lanes = lane_at(queues, place)
        for j in range(queues.is_shared, job.kernel.carried):
            args[j] = load(lanes + j * QUEUE_LANES)
        run_lanes(job, args, <Py_ssize_t*>(lanes + INDEX * QUEUE_LANES))
        place += WIDTH
    return place


cdef inline void enqueue(
    Job* job, Queues* queues, real* args, Py_ssize_t first, int count, int skipped,
    int carried,
) noexcept nogil:
    """Add `count` lanes, copying the slots from `skipped` up to `carried`."""
    cdef size_t[WIDTH] keys
    cdef size_t key, end
    cdef double* place
    cdef Py_ssize_t lane
    cdef int j
    # Adding 2^52 moves a whole number into the low bits.
    store(<double*>keys, subtract_bits(args[KEY] + two_to(52), two_to(52)))
    for lane in range(<Py_ssize_t>count):
        key = keys[lane]
        end = queues.ends[key]
        place = lane_at(queues, end)
        queues.ends[key] = end + 1
        (<Py_ssize_t*>place)[INDEX * QUEUE_LANES] = first + lane
        for j in range(skipped, carried):
            place[j * QUEUE_LANES] = (<double*>args)[j * WIDTH + lane]
        if unlikely((end + 1) % QUEUE_LANES == 0):
            run_queue(job, queues, key)
            queues.ends[key] = queue_start(key)


cdef void drain(Job* job, Queues* queues) noexcept nogil:
    """Run what is left, in key order so that neighbours are alike."""
    cdef real[SLOTS] args
    cdef Py_ssize_t[WIDTH] indices
    cdef double* mixed = <double*>args
    cdef double* lane = NULL
    cdef size_t place
    cdef int key, j, spare
    cdef int count = 0
    if queues.is_shared:
        stop_sharing(queues)
    for key in range(KEYS):
        for place in range(run_queue(job, queues, key), queues.ends[key]):
            lane = lane_at(queues, place)
            for j in range(job.kernel.carried):
                mixed[j * WIDTH + count] = lane[j * QUEUE_LANES]
            mixed[KEY * WIDTH + count] = key
            indices[count] = (<Py_ssize_t*>lane)[INDEX * QUEUE_LANES]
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
