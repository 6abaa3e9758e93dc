# Running the methods that a vector's keys name.
# Uses: methods/keys, methods/shape, noncentral/law, noncentral/keys, noncentral/series,
#       noncentral/saddle, noncentral/contour, noncentral/circle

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
