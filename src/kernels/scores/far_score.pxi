# The score in the far tails, at their limits and outside the domain.
# Uses: methods/domain, methods/shape, methods/tail, methods/direct

cdef real far_quantile(In depth) noexcept nogil:
    """The z with Phi(-z) = exp(-depth), for a finite depth beyond usual_quantile's.

    Newton's method solves v = depth + ln(erfcx(sqrt v) / 2) for v = z^2 / 2, in which
    the equation is so nearly linear that two steps do.
    """
    cdef real v = depth - 0.5 * (quick_log(depth) + 2.5)  # 2.5 is near ln(4 pi)
    cdef real y, scaled
    for _ in range(2):
        y = sqrt(v)
        scaled = rounded(erfcx_times(0.5, y, False))
        v = fma((depth - v) + log(scaled).hi, 2.0 * ROOT_PI * y * scaled, v)
    return 2.0 * sqrt(0.5 * v)


cdef real vast_score(In a, In x) noexcept nogil:
    """Where -ln P overflows, it is a (ln(a/x) - 1) + x, and also z^2 / 2."""
    cdef real shrink = two_to(-16)
    cdef Pair slope = add_real(add(log(a), negated(log(x))), -1.0)
    cdef Pair depth = add_real(multiply_real(slope, a * shrink), x * shrink)
    return -sqrt(2.0 * rounded(depth)) * two_to(8)


cdef real log_of_sum(In first, In second) noexcept nogil:
    """ln(e^first + e^second), for a finite second."""
    cdef real smaller = exp(-absolute(first - second))
    return maximum(first, second) + log(1.0 + smaller).hi


cdef real far_score(
    Shape* shape, In a, In x, In p_zero, mask lanes, mask is_upper
) noexcept nogil:
    """The lanes that score_of_tail leaves, from the logarithm of the smaller side."""
    cdef real limit = limit_of_P(a, x)
    cdef mask active = lanes & is_ordinary(a, x)
    cdef mask valid = lanes & (active | (limit >= 0.0)) & (p_zero >= 0.0)
    valid = valid & (p_zero <= 1.0)
    if not any_lane(valid):
        return NAN
    cdef real logarithm = -INFINITY
    cdef real lift = select(active, lift_power(a, is_upper), 0.0)
    cdef Tail tail
    cdef Pair found
    if any_lane(active):
        direct_tail(&tail, shape, a * power_of_two(lift), x, active, False)
        found = log_from_tail(&tail, active & (tail.is_upper ^ is_upper), lift)
        logarithm = select(active, rounded(found), logarithm)
    cdef mask mixed = p_zero > 0.0
    if any_lane(mixed):
        logarithm = select(
            mixed & ~is_upper,
            log_of_sum(logarithm, log(p_zero).hi),
            logarithm + log(1.0 - p_zero).hi,
        )
    cdef mask finite = logarithm > -INFINITY
    cdef real size = select(finite, far_quantile(-logarithm), INFINITY)
    cdef real z = select(is_upper, size, -size)
    if any_lane(active & ~finite):
        z = select(active & ~finite, vast_score(a, x), z)
    return select(valid, select(p_zero == 1.0, INFINITY, z), NAN)
