# Moving elements between strided float64 or float32 arrays and lanes.
# Uses: only arithmetic

cdef enum:
    CACHE_LINE = 64
    LOOK_AHEAD = 128  # elements

ctypedef struct Column:
    char* data
    Py_ssize_t stride
    bint is_float32


cdef inline bint is_contiguous(Column column) noexcept nogil:
    return column.stride == (4 if column.is_float32 else 8)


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


cdef inline void look_ahead(Column column, Py_ssize_t first) noexcept nogil:
    """The CPU's own prefetcher is slow to follow reads that come in bursts."""
    cdef size_t address = <size_t>column.data + (first + LOOK_AHEAD) * column.stride
    cdef size_t line
    for line in range(WIDTH * sizeof(double) // CACHE_LINE):
        prefetch(<void*>(address + line * CACHE_LINE))


cdef inline void read_run(
    real* lanes, Column column, Py_ssize_t first, int count
) noexcept nogil:
    """`count` consecutive elements; spare lanes repeat the last one."""
    cdef int lane
    if WIDTH == 1 or column.stride == 0:
        lanes[0] = read_element(column, first)
    elif count < WIDTH or not is_contiguous(column):
        for lane in range(WIDTH):
            (<double*>lanes)[lane] = read_element(column, first + min(lane, count - 1))
    elif column.is_float32:
        lanes[0] = load_floats(<float*>column.data + first)
    else:
        lanes[0] = load(<double*>column.data + first)


cdef Py_ssize_t end_of_run(
    Column column, Py_ssize_t first, Py_ssize_t length
) noexcept nogil:
    """The index of the first element that differs from that at `first`."""
    if first == length or column.stride == 0:
        return length
    cdef double value = read_element(column, first)
    cdef real lanes
    while first + WIDTH <= length:
        read_run(&lanes, column, first, WIDTH)
        if not all_lanes(lanes == value):
            break
        first += WIDTH
    while first < length and read_element(column, first) == value:
        first += 1
    return first


cdef inline void write_run(
    Column column, Py_ssize_t first, int count, const real* lanes
) noexcept nogil:
    cdef int lane
    if WIDTH == 1 or count < WIDTH or not is_contiguous(column):
        for lane in range(count):
            write_element(column, first + lane, (<const double*>lanes)[lane])
    elif column.is_float32:
        store_floats(<float*>column.data + first, lanes[0])
    else:
        store(<double*>column.data + first, lanes[0])


cdef inline void scatter(
    Column column, const Py_ssize_t* indices, const real* lanes
) noexcept nogil:
    cdef float[WIDTH] floats
    cdef const double* values = <const double*>lanes
    cdef int lane
    if not is_contiguous(column):
        for lane in range(WIDTH):
            write_element(column, indices[lane], values[lane])
    elif column.is_float32:
        store_floats(floats, lanes[0])
        for lane in range(WIDTH):
            (<float*>column.data)[indices[lane]] = floats[lane]
    else:
        for lane in range(WIDTH):
            (<double*>column.data)[indices[lane]] = values[lane]
