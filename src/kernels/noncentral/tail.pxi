# Which method serves which law, and the one routine that runs them.

cdef real law_key(In x, In df, In nc) noexcept nogil:
    """Like work for like keys. No result depends on it, so it may be rough."""
    cdef real square = 0.25 * width_squared(df, nc, x)
    cdef mask by_series = square < CONTOUR_FROM * CONTOUR_FROM
    cdef mask upper = x > df + nc
    cdef real key = 1.0
    if any_lane(by_series):
        key = mixture_grade(0.5 * df, 0.5 * x, sqrt(square), upper)
        key = select(by_series, key + select(upper, <double>MIXTURE_GRADES, 0.0), 1.0)
    return select(is_ordinary(x, df) & is_positive_finite(nc), key, 0.0)


cdef void near_zero_tail(
    LawTail* tail, Shape* shape, Law* law, mask active
) noexcept nogil:
    """P = e^-lam P(mu, y), which is proportional to y^mu.

    The other terms of the mixture count only where e^-lam has swamped them.
    """
    cdef Tail central
    direct_tail(&central, shape, law.mu, law.y.hi, active, False)
    cdef Pair log_ratio = add_real(ln2_times(-law.y_lift), law.y.lo / law.y.hi)
    cdef Pair exponent = add_real(multiply_real(log_ratio, law.mu), -law.lam.hi)
    exponent = add(central.value.exponent, with_correction(exponent, -law.lam.lo))
    exponent = select_pair(
        exponent.hi > -INFINITY, normalised(exponent), as_pair(-INFINITY)
    )
    cdef Pair lower = evaluate(exponential(exponent, central.value.factor))
    cdef Pair upper = one_minus(lower)
    tail.is_upper = lower.hi > 0.5
    tail.value.exponent = select_pair(tail.is_upper, as_pair(0.0), exponent)
    tail.value.factor = select_pair(tail.is_upper, upper, central.value.factor)
    cdef real odds = select(tail.is_upper, lower.hi / upper.hi, 1.0)
    tail.y_slope = odds * law.mu
    tail.lam_slope = odds * (law.mu + law.lam.hi)


cdef void merge_law_tail(LawTail* tail, mask lanes, LawTail* found) noexcept nogil:
    tail.value.exponent = select_pair(lanes, found.value.exponent, tail.value.exponent)
    tail.value.factor = select_pair(lanes, found.value.factor, tail.value.factor)
    tail.is_upper = (lanes & found.is_upper) | (~lanes & tail.is_upper)
    tail.y_slope = select(lanes, found.y_slope, tail.y_slope)
    tail.lam_slope = select(lanes, found.lam_slope, tail.lam_slope)


cdef void law_tail(
    LawTail* tail, Shape* shape, Law* law, mask active, bint with_slopes
) noexcept nogil:
    """Idle lanes get a harmless 1/2."""
    cdef mask near_zero = active & (law.y.hi < two_to(-200))
    cdef mask by_series = active & ~near_zero & (
        width_squared(law.mu, law.lam.hi, law.y.hi) < CONTOUR_FROM * CONTOUR_FROM
    )
    cdef mask by_contour = active & ~near_zero & ~by_series
    cdef LawTail found
    tail.value = exponential(as_pair(0.0), as_pair(0.5))
    tail.is_upper = False
    tail.y_slope = tail.lam_slope = found.y_slope = found.lam_slope = 1.0
    if any_lane(by_contour):
        contour_tail(&found, law, by_contour, with_slopes)
        merge_law_tail(tail, by_contour, &found)
    if any_lane(by_series):
        mixture_tail(&found, shape, law, by_series)
        merge_law_tail(tail, by_series, &found)
    if any_lane(near_zero):
        near_zero_tail(&found, shape, law, near_zero)
        merge_law_tail(tail, near_zero, &found)
    cdef mask lifted = law.lift > 0.0  # then the tail is the upper one
    if any_lane(lifted):
        tail.value.exponent = select_pair(
            lifted,
            normalised(add(tail.value.exponent, ln2_times(-law.lift))),
            tail.value.exponent,
        )


cdef real law_probability(
    Shape* shape, Law* law, mask active, bint upper, bint as_log
) noexcept nogil:
    """The upper or the lower tail, or its logarithm."""
    cdef LawTail tail
    law_tail(&tail, shape, law, active, False)
    cdef mask other = tail.is_upper ^ <mask>upper
    cdef Pair direct = evaluate(tail.value)
    cdef Pair rest = one_minus(direct)
    if not as_log:
        return select(other, rest.hi, direct.hi)
    cdef Pair exponent = select_pair(other, as_pair(0.0), tail.value.exponent)
    cdef Pair factor = select_pair(other, rest, tail.value.factor)
    return select(
        exponent.hi > -INFINITY, rounded(log_of_tail(exponent, factor)), -INFINITY
    )
