# From a tail to its score.
# Uses: methods/shape, scores/quantile, scores/normal_tail, scores/level,
#       scores/far_score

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
