# The anchors of one shape, kept in a table while a long run of elements shares it.
#
# Each row has a place: a positive number with the bits of an anchor. The table holds
# every place between two limits, which widen as elements need, until the budget is
# spent. A row has the bits that its anchor would have had anyway.
# Uses: methods/shape, anchors/coefficients, anchors/step

cdef enum:
    FIRST_POWER = -25  # places lie between 2^FIRST_POWER and 2^LAST_POWER
    LAST_POWER = 20
    ROW = 4  # the fields of an Anchor
    ROWS_AT_ONCE = 64  # a multiple of every WIDTH

# Finds the anchors for a vector of places.
ctypedef void (*Fill)(Anchor* anchor, Shape* shape, In a, In place) noexcept nogil


cdef inline size_t row_of(double place) noexcept nogil:
    cdef uint64_t bits = (<uint64_t*>&place)[0] - (<uint64_t>(1023 + FIRST_POWER) << 52)
    return bits >> (52 - <int>ANCHOR_BITS)


cdef inline double place_of(size_t row) noexcept nogil:
    cdef uint64_t bits = <uint64_t>row << (52 - <int>ANCHOR_BITS)
    return first_lane(add_bits(from_bits(bits), two_to(FIRST_POWER)))


cdef inline size_t cache_bytes() noexcept nogil:
    return (LAST_POWER - FIRST_POWER) * ROW * sizeof(double) << <int>ANCHOR_BITS


cdef inline void open_cache(Cache* cache, double* rows, size_t length) noexcept nogil:
    """A row costs about what it saves at each use, so half the length is safe."""
    cache[0] = Cache(rows, NAN, NAN, NAN, 0, 0, length // 2)


cdef inline mask is_cached(Cache* cache, real a, real place) noexcept nogil:
    return (a == cache.a) & (place >= cache.low) & (place <= cache.high)


cdef inline void recall(Anchor* anchor, Cache* cache, real place) noexcept nogil:
    cdef real rows = subtract_bits(place, two_to(FIRST_POWER))
    fetch(&anchor.x, cache.rows, ROW, shift_down(rows, 52 - <int>ANCHOR_BITS))


cdef void fill_rows(
    Shape* shape, Fill fill, size_t first, size_t end, double low, double high
) noexcept nogil:
    cdef Anchor anchor
    cdef real places
    cdef double* row = shape.cache.rows + ROW * first
    cdef int lane, j
    while first < end:
        for lane in range(WIDTH):
            (<double*>&places)[lane] = place_of(first + lane)
        places = clamp(places, anchor_of(low), anchor_of(high))
        fill(&anchor, shape, shape.cache.a, places)
        for lane in range(WIDTH):
            for j in range(ROW):
                row[lane * ROW + j] = (<double*>&anchor)[j * WIDTH + lane]
        first += WIDTH
        row += WIDTH * ROW


cdef void widen_cache(
    Shape* shape, Fill fill, In a, In place, mask wanted, In lowest, In utmost
) noexcept nogil:
    """Take in the wanted places, if the budget allows.

    Only places from `lowest` to `utmost` are ever served.
    """
    cdef Cache* cache = shape.cache
    if cache.first == cache.end:
        cache.a = highest(select(wanted, a, 0.0))
    wanted = wanted & (a == cache.a)
    if not any_lane(wanted):
        return
    cdef size_t first = row_of(-highest(select(wanted, -place, -INFINITY)))
    cdef size_t end = row_of(highest(select(wanted, place, 0.0))) + 1 + ROWS_AT_ONCE
    first, end = first - first % ROWS_AT_ONCE, end - end % ROWS_AT_ONCE
    if cache.first == cache.end:
        cache.first = cache.end = first
    first, end = min(first, cache.first), max(end, cache.end)
    if end - first > cache.most_rows:
        return
    cdef double low = highest(select(wanted, lowest, 0.0))
    cdef double high = highest(select(wanted, utmost, 0.0))
    fill_rows(shape, fill, first, cache.first, low, high)
    fill_rows(shape, fill, cache.end, end, low, high)
    cache.first, cache.end = first, end
    cache.low, cache.high = max(low, place_of(first)), min(high, place_of(end - 1))
