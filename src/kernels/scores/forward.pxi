# The normal score.
# Uses: methods/domain, methods/keys, methods/shape, methods/tail, methods/dispatch,
#       anchors/tail, kernel, scores/finish

cdef inline Pair tail_for_score(Tail* tail) noexcept nogil:
    """Its value, not normalised, or 0 on the way to underflow."""
    cdef Unscaled parts = expand(tail.value)
    cdef Pair value = rescaled(Pair(parts.head, parts.rest), power_of_two(parts.power))
    return select_pair(tail.value.exponent.hi > -600.0, value, as_pair(0.0))


cdef void normal_score(Shape* shape, real* args, real* results) noexcept nogil:
    cdef real a = args[0]
    cdef real x = args[1]
    cdef int key = common_key(args[KEY])
    cdef mask anchored = args[KEY] >= <double>ANCHORED
    cdef mask plain = ~anchored & (args[KEY] > <double>IDLE_KEY)
    cdef mask is_upper = False
    cdef Pair value = as_pair(0.0)
    cdef Pair found
    cdef Tail tail
    if key <= IDLE_KEY:
        value.hi = limit_of_P(a, x)
    if any_lane(plain):
        keyed_tail(&tail, shape, a, x, key_if(anchored, IDLE_KEY, args[KEY]), False)
        value = select_pair(plain, tail_for_score(&tail), value)
        is_upper = plain & tail.is_upper
    if any_lane(anchored):
        anchored_tail(&found, shape, a, x, NULL, args[KEY], key)
        is_upper = is_upper | (anchored & (found.hi < 0.0))
        found = rescaled(found, select(is_upper, -1.0, 1.0))
        value = select_pair(anchored, found, value)
    cdef real z = finish_score(shape, a, x, args[2], value, is_upper)
    if key <= IDLE_KEY:
        z = dry_score(z, args[2], (x == 0.0) & (absolute(z) < INFINITY))
    results[0] = z
