# D(a, x) = x^a e^-x / Gamma(a + 1), the dominant part of both ratios.
#
# For a > 1 it is Stirling's form, whose exponent is a ln(x/a) + a - x. That reaches
# -745 while the result is still above zero, so it is a pair. Its three forms differ in
# how much cancellation they can bear, and so in cost.
# Uses: methods/shape

cdef inline Pair moderate_exponent(real a, real x) noexcept nogil:
    """As written, for a <= MIDDLE_A; for a <= 1 it is a ln x - x."""
    cdef Reduced parts = start_log(x, maximum(a, 1.0))
    cdef Pair linear = sum_of(-x, select(a <= 1.0, 0.0, a))
    return normalised(add(multiply_real(finish_log(ATANH_REST, parts), a), linear))


cdef inline Pair central_exponent(real a, real x, bint narrow) noexcept nogil:
    """a (2 atanh(w/2) - w) - d w/2, with d = x - a and w = d / (a + d/2).

    For x within a few standard deviations of a, where the first term is below 1/2.
    Outside the narrow tier even its roundings show, so it is taken as a share of the
    second term, (w - 2) (w/12 + ...), whose leading part is rounded once.
    """
    cdef real d = x - a
    cdef Pair w = atanh_argument(as_pair(d), as_pair(a))
    cdef Pair parabola = multiply_real(w, -0.5 * d)
    if narrow:
        return add_product(parabola, a, atanh_rest(NARROW_ATANH_REST, w).hi)
    cdef real square = w.hi * w.hi
    cdef real cubic = square * w.hi * polynomial_from(ATANH_REST, 1, square)
    cdef real rest = fma(cubic, w.hi - 2.0, fma(w.lo, -2.0, square) * (1.0 / 12.0))
    return add_small_product(parabola, parabola, fma(w.hi, -1.0 / 6.0, rest))


cdef Pair general_exponent(In a, In x) noexcept nogil:
    """To 2^-65 of itself, for a >= 1.

    Let y = x / 2^k be within sqrt(2) of a, d = y - a and w = d / (a + d/2). It is
        (y - x) - d w/2 + a (k ln 2 + 2 atanh(w/2) - w),
    in which nothing cancels as x nears a. Only the last scaling can overflow.
    """
    cdef real scale = unit_scale(a)
    cdef real unit_a = a * scale
    cdef Split y = split(x, unit_a * (0.5 * ROOT_TWO))
    cdef real k = y.power + top_bits(scale, 12, 1023.0)
    cdef real d = y.mantissa - unit_a
    cdef Pair w = atanh_argument(as_pair(d), as_pair(unit_a))
    cdef Pair linear = add(sum_of(-x * scale, y.mantissa), multiply_real(w, -0.5 * d))
    cdef Pair logarithmic = add_ordered(ln2_times(k), atanh_rest(PRECISE_ATANH_REST, w))
    return rescaled(
        normalised(add(linear, multiply_real(logarithmic, unit_a))),
        subtract_bits(two_to(1023), scale),
    )


cdef Pair dominant_exponent(In a, In x) noexcept nogil:
    cdef mask large = a > MIDDLE_A
    if all_lanes(large):
        return general_exponent(a, x)
    cdef Pair exponent = moderate_exponent(a, x)
    if any_lane(large):
        return select_pair(large, general_exponent(a, x), exponent)
    return exponent


cdef inline Pair dominant_factor(Shape* shape) noexcept nogil:
    cdef mask small = shape.a <= 1.0
    if not any_lane(small):
        need_stirling(shape)
        return shape.stirling
    need_small_gamma(shape)
    if all_lanes(small):
        return shape.reciprocal_gamma
    need_stirling(shape)
    return select_pair(small, shape.reciprocal_gamma, shape.stirling)


cdef inline Exponential dominant_part(Shape* shape, real x) noexcept nogil:
    """D(a, x), for finite a >= 0 and x > 0."""
    return exponential(dominant_exponent(shape.a, x), dominant_factor(shape))
