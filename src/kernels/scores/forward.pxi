# The normal score.
# Uses: methods/dispatch, methods/regions, methods/shape, methods/tail,
# functions/ratios, scores/quantile, scores/normal_tail, scores/level, scores/far_score

cdef real score_key(Shape* shape, real* args) noexcept nogil:
    cdef real keys
    if not have_usual_keys(&keys, shape, args[0], args[1]):
        keys = keys_with_anchors(shape, args[0], args[1], is_ordinary(args[0], args[1]))
    return with_anchored_sums(keys, args[0], args[1])


cdef inline real finish_score(
    Shape* shape, In a, In x, In p_zero, Pair tail, mask is_upper
) noexcept nogil:
    """The score, given a tail at (a, x). One below 2^-200 need not be exact."""
    cdef Score score = score_of_tail(tail, is_upper, p_zero)
    if unlikely(not all_lanes(score.is_usual)):
        return select(
            score.is_usual,
            score.z,
            far_score(shape, a, x, p_zero, ~score.is_usual, score.is_upper),
        )
    return score.z


cdef inline real score_spacing(real z) noexcept nogil:
    """From z to the next lower number of the result's type; at least 1/2's ulp."""
    cdef real size = maximum(-z, z * (1.0 - two_to(-53)))
    cdef real binade = and_bits(maximum(size, 0.5), INFINITY)
    return binade * two_to(-23 if SINGLE else -52)


cdef real dry_score(real z, In p_zero, mask lanes) noexcept nogil:
    """Lower the score of x = 0, by an ulp or two, until the inverse gives 0 back.

    The inverse rises so steeply there that half an ulp too much could give 0.1.
    """
    cdef real shifter
    cdef Pair tail
    if SINGLE:  # round to float32 now
        shifter = score_spacing(z) * (1.5 * two_to(52))
        z = select(lanes, (z + shifter) - shifter, z)
    lanes = lanes & (p_zero != 0.5)  # whose score is exact
    while any_lane(lanes):
        tail = lifted_normal_tail(absolute(z))
        lanes = lanes & ~is_surely_dry(tail, gap_from_tail(tail, z, p_zero))
        z = select(lanes, z - score_spacing(z), z)
    return z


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
