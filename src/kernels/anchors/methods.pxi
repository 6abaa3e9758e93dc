# Finding an Anchor: from the cache, or by the method that its key names.

cdef inline void set_anchor(
    Anchor* anchor, Unscaled parts, real sign, real slope
) noexcept nogil:
    cdef real scale = power_of_two(parts.power)
    anchor.slope = slope * scale
    scale = scale * sign
    anchor.head = parts.head * scale
    anchor.rest = parts.rest * scale


cdef inline Pair tame_ratio(
    real a, real x, bint is_upper, Grades grades
) noexcept nogil:
    if is_upper:
        return fraction_ratio(a, x, grades, True)
    return series_ratio(a, x, 1.0, grades)


cdef inline void finish_anchor(
    Anchor* anchor, real a, Pair gamma, Pair ratio, mask is_upper
) noexcept nogil:
    cdef Pair exponent = anchor_exponent(a, gamma, anchor.x)
    cdef Unscaled parts = expand(exponential(exponent, ratio))
    set_anchor(anchor, parts, select(is_upper, -1.0, 1.0), a * parts.growth)


cdef void tame_anchor(Anchor* anchor, In a, bint is_upper, int grade) noexcept nogil:
    """By the series or the fraction, with no guards."""
    cdef Pair ratio = tame_ratio(a, anchor.x, is_upper, one_grade(grade))
    finish_anchor(anchor, a, gamma_share(a), ratio, is_upper)


cdef void shared_anchor(
    Anchor* anchor, Shape* shape, double a, bint is_upper, int grade
) noexcept nogil:
    """The same for one a, whose part of the work is done once."""
    set_shape(shape, a)
    if not shape.has_share:
        shape.gamma_share = gamma_share(a)
        shape.has_share = True
    cdef Pair ratio = tame_ratio(a, anchor.x, is_upper, one_grade(grade))
    finish_anchor(anchor, a, shape.gamma_share, ratio, is_upper)


cdef void mixed_tame_anchor(
    Anchor* anchor, In given_a, In keys, mask tame
) noexcept nogil:
    """The same for several keys. Other lanes get an a and an x that the tables hold."""
    cdef real a = select(tame, given_a, 1.0)
    anchor.x = select(tame, anchor.x, 1.0)
    cdef mask upper = keys >= <double>(ANCHORED + FRACTION_KEY)
    cdef real first = key_if(upper, FRACTION_KEY, <double>SERIES_KEY)
    cdef real grade = keys - (first + <double>ANCHORED)
    cdef Pair ratio = as_pair(1.0)
    cdef Pair found
    if any_lane(tame & ~upper):
        ratio = tame_ratio(a, anchor.x, False, grades_among(&grade, tame & ~upper))
    if any_lane(tame & upper):
        found = tame_ratio(a, anchor.x, True, grades_among(&grade, tame & upper))
        ratio = select_pair(upper, found, ratio)
    finish_anchor(anchor, a, gamma_share(a), ratio, upper)


cdef void plain_anchor(
    Anchor* anchor, Shape* shape, In a, In keys, int key
) noexcept nogil:
    """By the methods for any x. A tail near underflow gets a slope of NaN."""
    cdef Tail tail
    tail_for_key(&tail, shape, a, anchor.x, keys, key, True)
    cdef Unscaled parts = expand(tail.value)
    cdef Pair value = ordered_sum_of(parts.head, parts.rest)  # so a step rounds less
    parts.head, parts.rest = value.hi, value.lo
    cdef real slope = quotient(a * value.hi, tail.scaled)
    cdef real sign = select(tail.is_upper, -1.0, 1.0)
    set_anchor(anchor, parts, sign, select(parts.power > -800.0, slope, NAN))


cdef void merge_anchor(Anchor* anchor, mask lanes, Anchor* found) noexcept nogil:
    anchor.head = select(lanes, found.head, anchor.head)
    anchor.rest = select(lanes, found.rest, anchor.rest)
    anchor.slope = select(lanes, found.slope, anchor.slope)


cdef void mixed_anchor(
    Anchor* anchor, Shape* shape, In a, In given_keys, bint with_plain
) noexcept nogil:
    """Idle lanes hold garbage. No table is read for another method's lanes."""
    cdef Anchor found
    cdef real x = anchor.x
    cdef real keys = given_keys
    if not with_plain:
        keys = select(keys >= <double>ANCHORED, keys, <double>IDLE_KEY)
    keys = key_if(keys == <double>(ANCHORED + WIDE_KEY), WIDE_KEY, keys)
    keys = key_if(keys == <double>(ANCHORED + SUM_KEY), SUM_KEY, keys)
    cdef mask lanes = keys > <double>CACHED_KEY
    if any_lane(lanes):
        mixed_tame_anchor(anchor, a, keys, lanes)
        anchor.x = x
    else:
        anchor.head = anchor.rest = anchor.slope = 0.25
    lanes = keys == <double>CACHED_KEY
    if any_lane(lanes):
        recall(&found, shape.cache, select(lanes, x, place_of(shape.cache.first)))
        merge_anchor(anchor, lanes, &found)
        anchor.x = select(lanes, found.x, x)
    lanes = (keys > <double>IDLE_KEY) & (keys < <double>CACHED_KEY)
    if any_lane(lanes):
        found.x = x
        keys = select(lanes, keys, <double>IDLE_KEY)
        plain_anchor(&found, shape, a, keys, MIXED_KEYS)
        merge_anchor(anchor, lanes, &found)


cdef inline void find_anchor(
    Anchor* anchor, Shape* shape, In a, In keys, int key, bint with_plain
) noexcept nogil:
    """Fill in the anchor, given its x; in cached lanes that is the place of its row.

    `key` is the keys' common_key. Those below ANCHORED are idle unless `with_plain`.
    """
    cdef int method = first_key_of_method(key - ANCHORED)
    cdef int grade = key - ANCHORED - method
    if key <= IDLE_KEY:
        mixed_anchor(anchor, shape, a, keys, with_plain)
    elif key == CACHED_KEY:
        recall(anchor, shape.cache, anchor.x)
    elif method != SERIES_KEY and method != FRACTION_KEY:
        plain_anchor(anchor, shape, a, keys, key % ANCHORED)
    elif is_broadcast(a, one_grade(grade)):
        shared_anchor(anchor, shape, first_lane(a), method == FRACTION_KEY, grade)
    else:
        tame_anchor(anchor, a, method == FRACTION_KEY, grade)
