# From a gamma tail to the score: Phi(z) = p_zero + (1 - p_zero) P.
# Uses: scores/coefficients

ctypedef struct Score:
    real z
    mask is_usual  # elsewhere z is garbage: a far tail, or NaN, or outside the domain
    mask is_upper  # z > 0


cdef inline real usual_quantile(real tail) noexcept nogil:
    """The z with Phi(-z) = tail, for SCORE_LEAST_TAIL <= tail <= 1/2.

    With t^2 = SCORE_PIVOT^2 - 2 ln(2 tail), z is d = t - SCORE_PIVOT, stretched by a
    rational function that falls from 0.41. So its rounding errors shrink, and vanish
    at z = 0. Those of t would not, and are taken back.
    """
    cdef Split parts = split_near_one(tail + tail)
    cdef real w = quotient(parts.mantissa - 1.0, fma(parts.mantissa, 0.5, 0.5))
    cdef real rest = w + atanh_rest(ATANH_REST, as_pair(w)).hi
    cdef real head = fma(
        parts.power, -2.0 * (LN2 if SINGLE else LN2_HEAD), SCORE_PIVOT * SCORE_PIVOT
    )
    if not SINGLE:
        rest = fma(parts.power, LN2_REST, rest)
    cdef real t = sqrt(fma(rest, -2.0, head))
    cdef real d = t - SCORE_PIVOT
    cdef real stretch = quotient(
        polynomial(SCORE_STRETCH_NUMERATOR, d), polynomial(SCORE_STRETCH_DENOMINATOR, d)
    )
    if SINGLE:
        return fma(d, stretch, d)
    cdef real lost = fma(rest, -2.0, residual(-t, t, head))
    cdef real slope = rough_quotient(0.5, t - 0.3)  # of z against t^2
    return d + fma(d, stretch, lost * slope)


cdef inline Score score_of_tail(Pair tail, mask is_upper, real p_zero) noexcept nogil:
    """`tail` is Q in the upper lanes and P in the others; it need not be normalised."""
    cdef real own = tail.hi + tail.lo
    cdef real other = (1.0 - tail.hi) - tail.lo
    cdef real share = 1.0 - p_zero
    cdef real below = fma(share, select(is_upper, other, own), p_zero)
    cdef real above = share * select(is_upper, own, other)
    cdef real smaller = minimum(below, above)
    cdef real size = usual_quantile(smaller)
    cdef Score score
    score.is_upper = above <= below
    score.z = select(score.is_upper, size, -size)
    # If one side is NaN, so is the other.
    score.is_usual = (smaller >= SCORE_LEAST_TAIL) & (p_zero >= 0.0)
    return score
