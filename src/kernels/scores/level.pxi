# From a score to the gamma tail: P = (Phi(z) - p_zero) / (1 - p_zero).
# Uses: scores/coefficients, scores/normal_tail

# Probabilities here are times SCORE_LIFT. A z is dry if Phi(z) <= p_zero.
ctypedef struct Level:
    Pair lifted  # the smaller of P and Q; garbage where is_dry
    mask is_upper  # it is Q
    mask is_dry


cdef inline Pair gap_from_tail(Pair tail, real z, real p_zero) noexcept nogil:
    """Phi(z) - p_zero, not normalised, given Phi(-|z|)."""
    cdef mask is_high = z > 0.0
    cdef Pair border = select_pair(
        is_high, ordered_sum_of(1.0, -p_zero), as_pair(p_zero)
    )
    return rescaled(
        add(tail, rescaled(border, -SCORE_LIFT)), select(is_high, -1.0, 1.0)
    )


cdef inline mask is_surely_dry(Pair tail, Pair gap) noexcept nogil:
    """Whatever the error of lifted_normal_tail, which stays under 2^-53 (or 2^-46)."""
    return rounded(gap) <= tail.hi * (-1.5 * two_to(-46 if SINGLE else -53))


cdef Pair narrow_gap(Pair* tail, In z, In p_zero) noexcept nogil:
    """The gap where it cancels, down to the double z that is nearest to its root.

    x grows as the gap's a-th root, so even the least gap may stand for a large x.
    """
    cdef Pair gap = gap_from_tail(
        tail[0] if SINGLE else full_normal_tail(absolute(z)), z, p_zero
    )
    cdef Pair slope = Pair(INVERSE_ROOT_TWO_PI, INVERSE_ROOT_TWO_PI_REST)
    cdef Pair line = add_real(
        multiply_real(slope, z * SCORE_LIFT), (0.5 - p_zero) * SCORE_LIFT
    )
    cdef mask straight = absolute(z) < two_to(-17 if SINGLE else -32)
    return normalised(select_pair(straight, line, gap))


cdef inline Level level_of_score(real z, real p_zero) noexcept nogil:
    """For 0 <= p_zero <= 1 and a z that is not NaN."""
    cdef Pair tail = lifted_normal_tail(absolute(z))
    cdef Pair gap = gap_from_tail(tail, z, p_zero)
    cdef mask narrow = (gap.hi < tail.hi * two_to(-10)) & ~is_surely_dry(tail, gap)
    cdef Pair stored
    if unlikely(any_lane(narrow)):
        stored = tail
        gap = select_pair(narrow, narrow_gap(&stored, z, p_zero), gap)
    cdef Level level
    level.is_upper = (z > 0.0) & (tail.hi < gap.hi)
    level.is_dry = rounded(gap) <= 0.0
    level.lifted = divide(
        select_pair(level.is_upper, tail, gap), ordered_sum_of(1.0, -p_zero)
    )
    return level
