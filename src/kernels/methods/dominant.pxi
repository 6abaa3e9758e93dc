# D(a, x) = x^a e^-x / Gamma(a + 1), the dominant part of both ratios.
# Its exponent reaches 745 while the result is still above zero, so it is a pair.

cdef Pair stirling_exponent(real a, real x) noexcept nogil:
    """-a (lambda - 1 - ln lambda) with lambda = x/a, to 2^-65, for a >= 1.

    Let y = x / 2^k be within sqrt(2) of a, d = y - a and w = d / (a + d/2). Then
        a (lambda - 1 - ln lambda) = (x - y) + d w/2 - a (k ln 2 + 2 atanh(w/2) - w),
    in which nothing cancels as x nears a. Only the last scaling can overflow.
    """
    cdef real scale = unit_scale(a)
    cdef real unit_a = a * scale
    cdef Split y = split(x, unit_a * (0.5 * ROOT_TWO))
    cdef real k = y.power + (exponent_field(scale) - 1023.0)
    cdef real d = y.mantissa - unit_a
    cdef Pair w = divide(as_pair(d), ordered_sum_of(unit_a, 0.5 * d))
    cdef Pair linear = multiply_real(w, -0.5 * d)
    cdef Pair logarithmic = atanh_rest(PRECISE_ATANH_REST, w)
    # Where k is 0 this adds exact zeros, so skipping it changes no bit.
    if any_lane(k != 0.0):
        linear = add(sum_of(y.mantissa, -x * scale), linear)
        logarithmic = add_ordered(ln2_times(k), logarithmic)
    return rescaled(
        normalised(add(linear, multiply_real(logarithmic, unit_a))),
        subtract_bits(two_to(1023), scale),
    )


cdef Pair dominant_factor(Shape* shape, mask active) noexcept nogil:
    """The factor of dominant_part."""
    cdef mask small = shape.a <= 1.0
    if not any_lane(active & small):
        need_stirling(shape)
        return shape.stirling
    need_small_gamma(shape)
    if not any_lane(active & ~small):
        return shape.reciprocal_gamma
    need_stirling(shape)
    return select_pair(small, shape.reciprocal_gamma, shape.stirling)


cdef inline Exponential dominant_part(Shape* shape, real x, mask active) noexcept nogil:
    """D(a, x) in the active lanes, for finite a >= 0 and x > 0."""
    cdef mask small = shape.a <= 1.0
    cdef Pair exponent = as_pair(0.0)
    if any_lane(active & ~small):
        exponent = stirling_exponent(shape.a, x)
    if any_lane(active & small):
        exponent = select_pair(
            small, normalised(add_real(multiply_real(log(x), shape.a), -x)), exponent
        )
    return exponential(exponent, dominant_factor(shape, active))
