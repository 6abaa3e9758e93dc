# Running the methods that a vector's keys name.
# Uses: methods/keys, methods/shape, methods/tail, methods/small_series,
#       methods/lower_series, methods/fraction, methods/uniform, methods/finite_sum

cdef inline void method_tail(
    Tail* tail, Shape* shape, In x, int method, Grades grades, bint with_scaled
) noexcept nogil:
    if method == SUM_KEY:
        sum_tail(tail, shape, x, with_scaled)
    elif method == SMALL_KEY:
        small_tail(tail, shape, x, with_scaled)
    elif method == NARROW_KEY:
        narrow_tail(tail, shape, x, with_scaled)
    elif method == MIDDLE_KEY:
        middle_tail(tail, shape, x, with_scaled)
    elif method == WIDE_KEY:
        wide_tail(tail, shape, x, with_scaled)
    elif method == FRACTION_KEY:
        fraction_tail(tail, shape, x, grades)
    else:
        series_tail(tail, shape, x, grades)


cdef void mixed_tail(
    Tail* tail, Shape* shape, In x, real keys, bint with_scaled
) noexcept nogil:
    """Run each method that some lane needs. Idle lanes get a harmless 1."""
    cdef Tail found
    cdef mask lanes
    cdef int method
    cdef real grade
    tail.value = exponential(as_pair(0.0), as_pair(1.0))
    tail.is_upper = False
    tail.scaled = found.scaled = 1.0
    while any_lane(keys > <double>IDLE_KEY):
        method = first_key_of_method(<int>highest(keys))
        lanes = keys >= <double>method
        grade = keys - <double>method
        method_tail(&found, shape, x, method, grades_among(&grade, lanes), with_scaled)
        merge_tail(tail, lanes, &found)
        keys = key_if(lanes, IDLE_KEY, keys)


cdef inline void tail_for_key(
    Tail* tail, Shape* shape, In a, In x, In keys, int key, bint with_scaled
) noexcept nogil:
    cdef int method = first_key_of_method(key)
    set_shape(shape, a)
    if key > IDLE_KEY:
        method_tail(tail, shape, x, method, one_grade(key - method), with_scaled)
    else:
        mixed_tail(tail, shape, x, keys, with_scaled)


cdef void keyed_tail(
    Tail* tail, Shape* shape, In a, In x, In keys, bint with_scaled
) noexcept nogil:
    """The tail that each lane's method gives, with `keys` from region_key."""
    tail_for_key(tail, shape, a, x, keys, common_key(keys), with_scaled)
