# A key names a lane's method, and its grade where the method has several depths.
# A lane's result depends on its own key alone; vectors of one key are only faster.
# Uses: only arithmetic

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
    SUM_KEY = 35
    ANCHORED = 36  # is added to a key if the method runs at an anchor
    CACHED_KEY = ANCHORED + IDLE_KEY  # no method: the anchor is in the cache
    KEYS = 2 * ANCHORED


cdef inline real key_if(mask condition, int key, real otherwise) noexcept nogil:
    return select(condition, <double>key, otherwise)


cdef inline int first_key_of_method(int key) noexcept nogil:
    if key == SUM_KEY:
        return SUM_KEY
    if key >= FRACTION_KEY:
        return FRACTION_KEY
    if key >= LARGE_SERIES_KEY:
        return LARGE_SERIES_KEY
    if key >= SERIES_KEY:
        return SERIES_KEY
    return min(key, WIDE_KEY)


cdef inline int common_key(In keys) noexcept nogil:
    return <int>first_lane(keys) if is_uniform(keys) else MIXED_KEYS


ctypedef struct Grades:
    const real* of_lane  # unused if all are alike
    int lowest, highest


cdef inline Grades one_grade(int grade) noexcept nogil:
    return Grades(NULL, grade, grade)


cdef inline bint is_broadcast(In a, Grades grades) noexcept nogil:
    """If so, calling with one lane of a lets the compiler do its part only once."""
    return REGISTERS > 1 and grades.lowest == grades.highest and is_uniform(a)


cdef inline Grades grades_among(const real* grade, mask active) noexcept nogil:
    """Some lane must be active."""
    return Grades(
        grade,
        <int>-highest(select(active, -grade[0], -INFINITY)),
        <int>highest(select(active, grade[0], 0.0)),
    )
