# One call of a kernel: its arrays, and the steps for one vector of them.

ctypedef struct Job:
    Kernel* kernel
    Column[MOST_OPERANDS] sources
    Column[MOST_OPERANDS] targets
    Shape* shape


cdef inline void read_args(
    Job* job, Py_ssize_t first, int count, real* args
) noexcept nogil:
    cdef int j
    for j in range(job.kernel.inputs):
        read_run(&args[j], job.sources[j], first, count)
        look_ahead(job.sources[j], first)
    look_ahead(job.targets[0], first)


cdef inline void prepare_args(Job* job, real* args) noexcept nogil:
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
