# Sorting lanes by key. Each key has a queue of arguments, which runs as soon as it
# fills a vector.
#
# Vector compress needs a pass for each key, and measured faster only below ten keys.

cdef enum:
    INDEX = SLOTS  # a queue's last slot holds each lane's place in the arrays
    QUEUE_SLOTS = SLOTS + 1

ctypedef struct Queues:
    real[KEYS * QUEUE_SLOTS] slots
    size_t[KEYS] ends  # each queue's first free lane, in bytes from `slots`
    double shared  # a broadcast args[0], which is filled in once and then skipped


cdef inline void copy_lane(double* target, double* source, int slots) noexcept nogil:
    cdef int j
    for j in range(slots):
        target[j * WIDTH] = source[j * WIDTH]


cdef inline size_t queue_start(size_t key) noexcept nogil:
    return key * QUEUE_SLOTS * sizeof(real)


cdef inline double* lane_at(Queues* queues, size_t offset) noexcept nogil:
    return <double*>(<char*>queues.slots + offset)


cdef inline void open_queues(Queues* queues, In a) noexcept nogil:
    cdef int key
    queues.shared = first_lane(a) if is_uniform(a) else NAN
    for key in range(KEYS):
        queues.ends[key] = queue_start(key)
        if is_uniform(a):
            queues.slots[key * QUEUE_SLOTS] = a


cdef void run_queue(Job* job, real* queue) noexcept nogil:
    cdef real[MOST_OPERANDS] results
    cdef int j
    job.kernel.evaluate(job.shape, queue, results)
    for j in range(job.kernel.outputs):
        scatter(job.targets[j], <Py_ssize_t*>&queue[INDEX], &results[j])


cdef void run_full_queue(Job* job, Queues* queues, size_t key) noexcept nogil:
    cdef real* queue = &queues.slots[key * QUEUE_SLOTS]
    queue[KEY] = <double><int>key
    run_queue(job, queue)
    queues.ends[key] = queue_start(key)


cdef inline void enqueue(
    Job* job, Queues* queues, real* args, Py_ssize_t first, int count, int skipped,
    int carried,
) noexcept nogil:
    """Add `count` lanes, copying the slots from `skipped` up to `carried`."""
    cdef size_t[WIDTH] keys
    cdef size_t key, end
    cdef double* lanes = <double*>&args[skipped]
    cdef double* place
    cdef Py_ssize_t lane
    # Adding 2^52 moves a whole number into the low bits.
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
