# Which method serves which (a, x), as a key that lanes with the same work share.
# A lane's result depends on its own key alone; vectors of one key are only faster.

cdef enum:
    IDLE_KEY = 0
    SMALL_KEY = 1
    NARROW_KEY = 2
    MIDDLE_KEY = 3
    WIDE_KEY = 4
    LARGE_WIDE_KEY = 5  # a large a has a costlier exponent, so it is kept apart
    SERIES_KEY = 6  # from here on, plus the grade
    LARGE_SERIES_KEY = 14
    FRACTION_KEY = 22
    KEYS = 35


cdef inline mask is_ordinary(real a, real x) noexcept nogil:
    return is_positive_finite(a) & is_positive_finite(x)


cdef inline real key_if(mask condition, int key, real otherwise) noexcept nogil:
    return select(condition, <double>key, otherwise)


cdef inline real region_key(real a, real x, mask active) noexcept nogil:
    """The active lanes need finite a >= -1/2 and x > 0."""
    cdef mask uniform = in_wide_tier(a, x)
    cdef mask small = maximum(a, x) <= 1.0
    cdef real key = <double>SMALL_KEY
    cdef real own
    if not all_lanes(uniform | small):
        own = key_if(a > MIDDLE_A, LARGE_SERIES_KEY, <double>SERIES_KEY)
        own = select(
            x > a, fraction_grade(x) + <double>FRACTION_KEY, series_grade(a, x) + own
        )
        key = select(small, key, own)
    if any_lane(uniform):
        own = key_if(a > MIDDLE_A, LARGE_WIDE_KEY, <double>WIDE_KEY)
        own = key_if(in_middle_tier(a, x), MIDDLE_KEY, own)
        key = select(uniform, key_if(in_narrow_tier(a, x), NARROW_KEY, own), key)
    return select(active, key, <double>IDLE_KEY)


cdef real keys_of(real a, real x, mask active) noexcept nogil:
    """region_key, for callers that need not inline it."""
    return region_key(a, x, active)


cdef inline int first_key_of_method(int key) noexcept nogil:
    if key >= FRACTION_KEY:
        return FRACTION_KEY
    if key >= LARGE_SERIES_KEY:
        return LARGE_SERIES_KEY
    if key >= SERIES_KEY:
        return SERIES_KEY
    return min(key, WIDE_KEY)


cdef inline void method_tail(
    Tail* tail, Shape* shape, real x, int method, Grades grades, bint with_elasticity
) noexcept nogil:
    if method == SMALL_KEY:
        small_tail(tail, shape, x, with_elasticity)
    elif method == NARROW_KEY:
        narrow_tail(tail, shape, x, with_elasticity)
    elif method == MIDDLE_KEY:
        middle_tail(tail, shape, x, with_elasticity)
    elif method == WIDE_KEY:
        wide_tail(tail, shape, x, with_elasticity)
    elif method == FRACTION_KEY:
        fraction_tail(tail, shape, x, grades, with_elasticity)
    else:
        series_tail(tail, shape, x, grades, with_elasticity)


cdef void mixed_tail(
    Tail* tail, Shape* shape, real x, real keys, bint with_elasticity
) noexcept nogil:
    """Run each method that some lane needs. Idle lanes get a harmless 1."""
    cdef Tail found
    cdef mask lanes
    cdef int method
    tail.value = exponential(as_pair(0.0), as_pair(1.0))
    tail.is_upper = False
    tail.elasticity = found.elasticity = 1.0
    while any_lane(keys > <double>IDLE_KEY):
        method = first_key_of_method(<int>highest(keys))
        lanes = keys >= <double>method
        method_tail(
            &found, shape, x, method, grades_among(keys - <double>method, lanes),
            with_elasticity,
        )
        merge_tail(tail, lanes, &found)
        keys = key_if(lanes, IDLE_KEY, keys)


cdef inline void keyed_tail(
    Tail* tail, Shape* shape, real a, real x, real keys, bint with_elasticity
) noexcept nogil:
    """The tail that each lane's method gives, with `keys` from region_key."""
    set_shape(shape, a)
    cdef int key = <int>first_lane(keys)
    cdef int method = first_key_of_method(key)
    cdef int grade = key - method
    if key != IDLE_KEY and all_lanes(keys == first_lane(keys)):
        method_tail(tail, shape, x, method, Grades(keys, grade, grade), with_elasticity)
    else:
        mixed_tail(tail, shape, x, keys, with_elasticity)


cdef void direct_tail(
    Tail* tail, Shape* shape, real a, real x, mask active, bint with_elasticity
) noexcept nogil:
    keyed_tail(tail, shape, a, x, keys_of(a, x, active), with_elasticity)


cdef real tail_log_slope(Tail* tail, real a, real x, mask active) noexcept nogil:
    """d ln(tail) / da, for a tail that was found with its elasticity."""
    cdef mask uniform = active & in_wide_tier(a, x)
    cdef mask fraction = active & ~uniform & tail.is_upper
    cdef mask series = active & ~uniform & ~tail.is_upper
    cdef Grades grades
    # d ln D / da = ln x - psi(1 + a)
    cdef real slope = (
        rounded(add(log(x), negated(log(maximum(a, 1.0))))) - digamma_excess(a)
    )
    if any_lane(series):
        grades = grades_among(series_grade(a, x), series)
        slope = slope + select(series, lower_series(a, x, grades, True).log_slope, 0.0)
    if any_lane(fraction):
        grades = grades_among(fraction_grade(x), fraction)
        slope = slope + select(
            fraction,
            1.0 / a - continued_fraction(a, x, grades, True, True).log_slope,
            0.0,
        )
    if any_lane(uniform):
        slope = select(
            uniform, signed_elasticity(tail) / -a * uniform_slope(a, tail), slope
        )
    return slope
