# The shortcuts that run one method. Each says whether it could serve every lane.
# Uses: methods/shape, methods/tail, methods/small_series, methods/uniform,
#       methods/finite_sum, functions/ratio_values

cdef bint narrow_ratio(
    Shape* shape, In a, In x, real* result, bint upper
) noexcept nogil:
    if not all_lanes(in_narrow_tier(a, x)):
        return False
    cdef Tail tail
    set_shape(shape, a)
    narrow_steps(&tail, shape, x, False)
    cdef Unscaled parts = expand(tail.value)
    result[0] = usual_ratio(parts, ~tail.is_upper if upper else tail.is_upper)
    return True


cdef inline mask is_plainly_small(real a, real x, bint upper) noexcept nogil:
    cdef mask inside = (a <= 1.0) & (a >= FAINT_A)
    inside = inside & (x < 1.0 - two_to(-10)) & (x > two_to(-700))
    if upper:  # these have finite sums
        return inside & (a != 0.5) & (a != 1.0)
    return inside


cdef bint small_ratio(
    Shape* shape, In a, In x, real* result, bint upper
) noexcept nogil:
    if not all_lanes(is_plainly_small(a, x, upper)):
        return False
    cdef Tail tail
    set_shape(shape, a)
    small_steps(&tail, shape, x, False)
    cdef Unscaled parts = expand(tail.value)
    if upper:
        result[0] = usual_ratio(parts, True)
    else:
        result[0] = (parts.head + parts.rest) * power_of_two(parts.power)
    return True


cdef bint summed_Q(In a, In x, real* result) noexcept nogil:
    cdef Terms terms
    count_terms(&terms, a)
    if not all_lanes(
        has_finite_sum(first_lane(a), x) if terms.is_shared else has_finite_sum(a, x)
    ):
        return False
    result[0] = ratio_of(expand(finite_sum(&terms, a, x)), False)
    return True
