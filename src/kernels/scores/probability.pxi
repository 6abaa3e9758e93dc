# From a score to the gamma tail: P = (Phi(z) - p_zero) / (1 - p_zero).
#
# Probabilities here are times SCORE_LIFT, which keeps the least p_zero, and the low
# part of a Phi(z) beside it, clear of the subnormals.

ctypedef struct Level:
    Pair lifted  # the smaller of P and Q; garbage where is_dry
    mask is_upper  # it is Q
    mask is_dry  # Phi(z) <= p_zero, as far as rounding lets one tell


cdef inline Pair scaled_normal_tail(double scale, real size) noexcept nogil:
    """2 Phi(-size) exp(size^2 / 2) times a power of two."""
    cdef Pair y = multiply_real(Pair(SCORE_ROOT_HALF, SCORE_ROOT_HALF_REST), size)
    return erfcx_of_pair(scale, y, False)


cdef inline Pair lifted_normal_tail(real size) noexcept nogil:
    """Phi(-size), normalised. Past size = 40 it is only far below every double.

    Taking p_zero away magnifies its error, so it has 50 bits even for float32.
    """
    size = minimum(size, 40.0)
    cdef real y, common, bottom, root
    if SINGLE:  # erfcx_of_pair's formula, on the double build's tables
        y = size * SCORE_ROOT_HALF
        common = polynomial(SCORE_ERFCX_DENOMINATOR, y)
        bottom = fma(common, ROOT_PI, -polynomial(SCORE_ERFCX_NUMERATOR, y))
        root = plain_exp(SCORE_EXP_REST, -0.25 * size * size)
        return as_pair(0.5 * SCORE_LIFT * root * root * common / fma(bottom, y, common))
    cdef Unscaled parts = expand(
        exponential(product_of(-0.5 * size, size), scaled_normal_tail(0.5, size))
    )
    return rescaled(
        fast_two_sum(parts.head, parts.rest),
        power_of_two(parts.power + SCORE_LIFT_POWER),
    )


cdef inline Level level_of_score(real z, real p_zero) noexcept nogil:
    """For 0 <= p_zero <= 1 and a z that is not NaN."""
    cdef Pair tail = lifted_normal_tail(absolute(z))
    cdef Pair share = ordered_sum_of(1.0, -p_zero)
    cdef mask is_high = z > 0.0
    # Phi(z) - p_zero is tail - p_zero below z = 0, and share - tail above.
    cdef Pair border = select_pair(is_high, share, as_pair(p_zero))
    cdef Pair gap = rescaled(
        add(tail, rescaled(border, -SCORE_LIFT)), select(is_high, -1.0, 1.0)
    )
    cdef real excess = rounded(gap)
    cdef Level level
    level.is_upper = is_high & (tail.hi < excess)
    level.is_dry = excess <= tail.hi * two_to(-49 if SINGLE else -53)
    level.lifted = divide(select_pair(level.is_upper, tail, gap), share)
    return level
