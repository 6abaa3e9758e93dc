# Moving elements between strided float64 or float32 arrays and lanes.

ctypedef struct Column:
    char* data
    Py_ssize_t stride
    bint is_float32


cdef inline Column column_from(Column column, Py_ssize_t first) noexcept nogil:
    column.data += first * column.stride
    return column


cdef inline double read_element(Column column, Py_ssize_t index) noexcept nogil:
    cdef char* address = column.data + index * column.stride
    if column.is_float32:
        return (<float*>address)[0]
    return (<double*>address)[0]


cdef inline void write_element(
    Column column, Py_ssize_t index, double value
) noexcept nogil:
    cdef char* address = column.data + index * column.stride
    if column.is_float32:
        (<float*>address)[0] = <float>value
    else:
        (<double*>address)[0] = value


cdef inline real read_run(Column column, int first) noexcept nogil:
    """WIDTH consecutive elements."""
    cdef double[WIDTH] lanes
    cdef int lane
    if WIDTH == 1 or column.stride == 0:
        return read_element(column, first)
    if column.is_float32 and column.stride == sizeof(float):
        for lane in range(WIDTH):
            lanes[lane] = (<float*>column.data + first)[lane]
    elif not column.is_float32 and column.stride == sizeof(double):
        return load(<double*>column.data + first)
    else:
        for lane in range(WIDTH):
            lanes[lane] = read_element(column, first + lane)
    return load(lanes)


cdef inline void write_run(Column column, int first, real value) noexcept nogil:
    cdef double[WIDTH] lanes
    cdef int lane
    if not column.is_float32 and column.stride == sizeof(double):
        store(<double*>column.data + first, value)
        return
    store(lanes, value)
    if column.is_float32 and column.stride == sizeof(float):
        for lane in range(WIDTH):
            (<float*>column.data + first)[lane] = <float>lanes[lane]
    else:
        for lane in range(WIDTH):
            write_element(column, first + lane, lanes[lane])


cdef inline real gather(Column column, const int* indices) noexcept nogil:
    cdef double[WIDTH] lanes
    cdef int lane
    if column.stride == 0:
        return read_element(column, 0)
    for lane in range(WIDTH):
        lanes[lane] = read_element(column, indices[lane])
    return load(lanes)


cdef inline void scatter(Column column, const int* indices, real value) noexcept nogil:
    cdef double[WIDTH] lanes
    cdef int lane
    store(lanes, value)
    for lane in range(WIDTH):
        write_element(column, indices[lane], lanes[lane])
