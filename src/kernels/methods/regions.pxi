# Which method serves which (a, x), as a key that lanes with the same work share.
# A lane's result depends on its own key alone; vectors of one key are only faster.

cdef enum:
    MIXED_KEYS = -1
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
    """The active lanes need finite a >= -1/2 and x > 0. Others may or may not idle."""
    cdef mask small = (a <= 1.0) & (x <= 1.0)
    if all_lanes(small) and all_lanes((a > 0.0) & (x > 0.0)):
        return <double>SMALL_KEY
    cdef mask narrow = in_narrow_tier(a, x)
    if all_lanes(narrow):
        return <double>NARROW_KEY
    cdef mask uniform = in_wide_tier(a, x)
    cdef real key = <double>SMALL_KEY
    cdef real own
    if not all_lanes(uniform | small):
        own = series_grade(a, x, SERIES_KEY)
        own = select(a > MIDDLE_A, own + <double>(LARGE_SERIES_KEY - SERIES_KEY), own)
        own = select(x > a, fraction_grade(x, FRACTION_KEY), own)
        key = select(small, key, own)
    if any_lane(uniform):
        own = key_if(a > MIDDLE_A, LARGE_WIDE_KEY, <double>WIDE_KEY)
        own = key_if(in_middle_tier(a, x), MIDDLE_KEY, own)
        key = select(uniform, key_if(narrow, NARROW_KEY, own), key)
    return select(active, key, <double>IDLE_KEY)


cdef real keys_of(In a, In x, mask active) noexcept nogil:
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
    Tail* tail, Shape* shape, In x, int method, Grades grades, bint with_scaled
) noexcept nogil:
    if method == SMALL_KEY:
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


cdef inline int common_key(In keys) noexcept nogil:
    return <int>first_lane(keys) if is_uniform(keys) else MIXED_KEYS


cdef inline void keyed_tail(
    Tail* tail, Shape* shape, In a, In x, In keys, bint with_scaled
) noexcept nogil:
    """The tail that each lane's method gives, with `keys` from region_key."""
    cdef int key = common_key(keys)
    cdef int method = first_key_of_method(key)
    set_shape(shape, a)
    if key > IDLE_KEY:
        method_tail(tail, shape, x, method, one_grade(key - method), with_scaled)
    else:
        mixed_tail(tail, shape, x, keys, with_scaled)


cdef void direct_tail(
    Tail* tail, Shape* shape, In a, In x, mask active, bint with_scaled
) noexcept nogil:
    keyed_tail(tail, shape, a, x, keys_of(a, x, active), with_scaled)


cdef real tail_log_slope(Tail* tail, real a, real x, mask active) noexcept nogil:
    """d ln(tail) / da, for a tail that was found with `scaled`."""
    cdef mask uniform = active & in_wide_tier(a, x)
    cdef mask fraction = active & ~uniform & tail.is_upper
    cdef mask series = active & ~uniform & ~tail.is_upper
    cdef real grade, own
    cdef Grades grades
    # d ln D / da = ln x - psi(1 + a)
    cdef real slope = (
        rounded(add(log(x), negated(log(maximum(a, 1.0))))) - digamma_excess(a)
    )
    if any_lane(series):
        grade = series_grade(a, x, 0)
        grades = grades_among(&grade, series)
        slope = slope + select(series, lower_series(a, x, grades, True).log_slope, 0.0)
    if any_lane(fraction):
        grade = fraction_grade(x, 0)
        grades = grades_among(&grade, fraction)
        own = continued_fraction(a, x, grades, GENEROUS_STARTS, True).log_slope
        slope = slope + select(fraction, 1.0 / a - own, 0.0)
    if any_lane(uniform):
        slope = select(uniform, -uniform_slope(a, tail) / signed_scaled(tail), slope)
    return slope
