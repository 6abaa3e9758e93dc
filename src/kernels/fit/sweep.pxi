# One pass over some rows, whatever their layout.
#
# A row is cut into segments. Each is summed in order by one lane, and the sums are
# merged in order. So the bits are the same whether the lanes hold a segment of several
# rows, or several segments of one row.
# Uses: columns, fit/tally

cdef enum:
    SEGMENT = 48  # values; a tile of them must fit in a frame at every width

# Up to WIDTH rows of one array.
ctypedef struct Rows:
    Column starts  # the first value of each row
    int count
    Py_ssize_t step  # from one value of a row to the next, in bytes
    Py_ssize_t length


cdef inline Py_ssize_t segments_in(Py_ssize_t length) noexcept nogil:
    return (length + SEGMENT - 1) // SEGMENT


cdef void read_lane(
    real* tile, int lane, const Rows* rows, int row, Py_ssize_t first, int steps
) noexcept nogil:
    """Copy a segment into one lane of the tile, with NaN past the end of the row."""
    cdef double* target = <double*>tile + lane
    cdef char* start = rows.starts.data + row * rows.starts.stride + first * rows.step
    cdef Column source = Column(start, rows.step, rows.starts.is_float32)
    cdef int present = min(rows.length - first, steps), step
    for step in range(present):
        target[step * WIDTH] = read_element(source, step)
    for step in range(present, steps):
        target[step * WIDTH] = NAN


cdef void read_across(
    real* tile, const Rows* rows, Py_ssize_t first, int steps
) noexcept nogil:
    """Fill the tile with the same segment of each row, in the order of memory."""
    cdef Column source = rows.starts
    cdef int lane, step
    if WIDTH > 1 and max(source.stride, -source.stride) < max(rows.step, -rows.step):
        for step in range(steps):
            source.data = rows.starts.data + (first + step) * rows.step
            read_run(&tile[step], source, 0, rows.count)
            look_ahead(source, 0)
    else:
        for lane in range(WIDTH):
            read_lane(tile, lane, rows, min(lane, rows.count - 1), first, steps)


cdef void sweep_across(
    Tally* whole, const Rows* rows, TallyTile tally_tile, const Centre* centre,
    real* tile,
) noexcept nogil:
    """A row in each lane."""
    cdef Py_ssize_t first = 0
    cdef Tally part
    cdef int steps
    while first < rows.length:
        steps = min(rows.length - first, SEGMENT)
        read_across(tile, rows, first, steps)
        tally_tile(&part, tile, steps, centre)
        merge_tally(whole, part)
        first += steps


cdef inline Tally tally_of_lane(const Tally* tallies, int lane) noexcept nogil:
    """That lane's tally in every lane."""
    cdef Tally one
    cdef size_t field
    for field in range(sizeof(Tally) // sizeof(real)):
        (<real*>&one)[field] = (<const double*>tallies)[field * WIDTH + lane]
    return one


cdef void sweep_along(
    Tally* whole, const Rows* rows, TallyTile tally_tile, const Centre* centre,
    real* tile,
) noexcept nogil:
    """A segment of the only row in each lane. Every lane gets the whole tally."""
    cdef Py_ssize_t first = 0, start
    cdef Tally parts
    cdef int lanes, lane
    while first < rows.length:
        lanes = min(segments_in(rows.length - first), WIDTH)
        for lane in range(WIDTH):
            start = first + min(lane, lanes - 1) * SEGMENT
            read_lane(tile, lane, rows, 0, start, SEGMENT)
        tally_tile(&parts, tile, SEGMENT, centre)
        for lane in range(lanes):
            merge_tally(whole, tally_of_lane(&parts, lane))
        first += WIDTH * SEGMENT


cdef void sweep(
    Tally* whole, const Rows* rows, TallyTile tally_tile, const Centre* centre
) noexcept nogil:
    cdef real[SEGMENT] tile
    whole[0] = empty_tally()
    if WIDTH > 1 and rows.count == 1 and rows.length > SEGMENT:
        sweep_along(whole, rows, tally_tile, centre, tile)
    else:
        sweep_across(whole, rows, tally_tile, centre, tile)


cdef int rows_at_once(Py_ssize_t remaining, Py_ssize_t length) noexcept nogil:
    """As many as fill the lanes, or one if its segments would fill them better."""
    cdef int count = min(remaining, WIDTH)
    cdef Py_ssize_t tiles_across = segments_in(length)
    cdef Py_ssize_t tiles_along = count * ((tiles_across + WIDTH - 1) // WIDTH)
    # Merging lane by lane makes a tile along a row the dearer.
    return 1 if 3 * tiles_along < 2 * tiles_across else count
