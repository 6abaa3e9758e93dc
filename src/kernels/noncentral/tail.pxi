# Running the methods that a vector's keys name.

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


cdef void law_method(
    LawTail* tail, Shape* shape, Law* law, Saddle* saddle, int method, In keys,
    mask lanes, bint with_slopes,
) noexcept nogil:
    cdef real grade = select(lanes, keys - <double>method, 0.0)
    if method == NEAR_ZERO_KEY:
        near_zero_tail(tail, shape, law, lanes)
    elif method > CIRCLE_KEY:
        mixture_tail(tail, shape, law, method == UPPER_MIXTURE_KEY, grade, with_slopes)
    else:
        if not saddle.is_found:
            find_saddle(saddle, law)
        if method == CIRCLE_KEY:
            circle_tail(tail, law, saddle, grade, with_slopes)
        else:
            contour_tail(tail, law, saddle, lanes, with_slopes)


cdef void mixed_law_tail(
    LawTail* tail, Shape* shape, Law* law, Saddle* saddle, real keys, bint with_slopes
) noexcept nogil:
    """Idle lanes get a harmless 1/2."""
    cdef LawTail found
    cdef mask lanes
    cdef int method
    tail.value = exponential(as_pair(0.0), as_pair(0.5))
    tail.is_upper = False
    tail.y_slope = tail.lam_slope = found.y_slope = found.lam_slope = 1.0
    while any_lane(keys > <double>IDLE_KEY):
        method = method_of_law(<int>highest(keys))
        lanes = lanes_of_method(keys, method)
        law_method(&found, shape, law, saddle, method, keys, lanes, with_slopes)
        merge_law_tail(tail, lanes, &found)
        keys = key_if(lanes, IDLE_KEY, keys)


cdef void law_tail(
    LawTail* tail, Shape* shape, Law* law, In keys, bint with_slopes
) noexcept nogil:
    cdef int key = common_key(keys)
    cdef int method = method_of_law(key)
    cdef Saddle saddle
    saddle.is_found = False
    if key > IDLE_KEY:
        law_method(tail, shape, law, &saddle, method, keys, True, with_slopes)
    else:
        mixed_law_tail(tail, shape, law, &saddle, keys, with_slopes)
    if law.is_rescaled:
        tail.value.exponent = select_pair(
            law.lift > 0.0,  # then the tail is the upper one
            normalised(add(tail.value.exponent, ln2_times(-law.lift))),
            tail.value.exponent,
        )


cdef real law_probability(
    Shape* shape, Law* law, In keys, bint upper, bint as_log
) noexcept nogil:
    """The upper or the lower tail, or its logarithm."""
    cdef LawTail tail
    law_tail(&tail, shape, law, keys, False)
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
