# The tail and its slope at an anchor, by each of the methods.
# Uses: methods/keys, methods/shape, methods/tail, methods/lower_series,
#       methods/fraction, methods/dispatch, anchors/dominant, anchors/step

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
