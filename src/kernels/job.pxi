# One call of a kernel: its arrays, and the steps for one vector of them.
# Uses: methods/shape, kernel, columns

ctypedef struct Job:
    Kernel* kernel
    Column[MOST_OPERANDS] sources
    Column[MOST_OPERANDS] targets
    Shape* shape
    # Whole vectors of contiguous or broadcast doubles skip the columns' many cases.
    bint is_direct
    const double* starts[MOST_OPERANDS]
    Py_ssize_t[MOST_OPERANDS] moves  # all ones, or 0 if the start is in `constants`
    real[MOST_OPERANDS] constants


cdef void open_job(
    Job* job, Kernel* kernel, char** data, const Py_ssize_t* strides,
    int float32_operands,
) noexcept nogil:
    cdef Column column
    cdef int j
    job.kernel = kernel
    job.is_direct = WIDTH > 1
    for j in range(kernel.inputs + kernel.outputs):
        column = Column(data[j], strides[j], float32_operands >> j & 1)
        if j >= kernel.inputs:
            job.targets[j - kernel.inputs] = column
            continue
        job.sources[j] = column
        job.starts[j], job.moves[j] = <double*>column.data, -1
        if WIDTH > 1 and column.stride == 0:
            job.constants[j] = read_element(column, 0)
            job.starts[j], job.moves[j] = <double*>&job.constants[j], 0
        elif column.is_float32 or not is_contiguous(column):
            job.is_direct = False


cdef inline void read_args(
    Job* job, Py_ssize_t first, int count, real* args
) noexcept nogil:
    cdef const double* start
    cdef int j
    if WIDTH > 1 and job.is_direct and count == WIDTH:
        for j in range(MOST_OPERANDS):
            if j == job.kernel.inputs:
                break
            start = job.starts[j] + (first & job.moves[j])
            args[j] = load(start)
            look_ahead(Column(<char*>start, sizeof(double), False), 0)
    else:
        for j in range(job.kernel.inputs):
            read_run(&args[j], job.sources[j], first, count)
            look_ahead(job.sources[j], first)
    look_ahead(job.targets[0], first)


cdef inline void prepare_args(Job* job, real* args) noexcept nogil:
    if job.kernel.prepare:
        job.kernel.prepare(job.shape, args)
    if job.kernel.key:
        args[KEY] = job.kernel.key(job.shape, args)


cdef inline void run_in_place(
    Job* job, Py_ssize_t first, int count, real* args
) noexcept nogil:
    cdef real[MOST_OPERANDS] results
    cdef int j
    job.kernel.evaluate(job.shape, args, results)
    for j in range(job.kernel.outputs):
        write_run(job.targets[j], first, count, &results[j])
