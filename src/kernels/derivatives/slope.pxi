# The derivative in a of the logarithm of each method's tail.
# Uses: methods/shape, methods/tail, methods/uniform, derivatives/coefficients,
#       derivatives/dominant, derivatives/recurrences

cdef Pair small_slope(Shape* shape, Tail* tail, In x) noexcept nogil:
    """d ln(P / D) / da, for a <= 1 and x <= 1.

    It is -x^a / (Gamma(1+a) P) times the sum of x (-x)^n / (n! (a+n+1)^2), with a fit
    for 1/n! as in alternating_sum. It cancels with the slope of D by up to 3.6, so the
    first two terms are in pairs.
    """
    need_small_gamma(shape)
    cdef real a = shape.a
    cdef real numerator = 0.0
    cdef real denominator = 1.0
    cdef real square
    cdef int j
    for j in reversed(range(DECAY_CURVE.size)):  # n = j + 2
        square = (a + (j + 3.0)) * (a + (j + 3.0))
        numerator = fma(x * square, numerator, DECAY_CURVE.hi[j] * denominator)
        denominator = denominator * square
    cdef Pair first = ordered_sum_of(1.0, a)
    cdef Pair second = ordered_sum_of(2.0, a)
    first, second = multiply(first, first), multiply(second, second)
    cdef Pair bottom = multiply(first, second)
    cdef Pair top = add_ordered(
        add_small_product(second, first, -x),
        as_pair(bottom.hi * x * x * numerator / denominator),
    )
    return divide(
        multiply(multiply_real(top, -x), shape.reciprocal_gamma),
        multiply(bottom, tail.value.factor),
    )


cdef void uniform_slopes(
    LogSlopes* found, Shape* shape, Tail* tail, bint with_bend
) noexcept nogil:
    """Of the tail itself.

    The derivatives weight Q's integrand by w = ln t - psi(a) and by w^2 - psi'(a), so
    the same recursion sums them. Both have mean zero, which removes the erfc term.
    """
    need_stirling(shape)
    cdef real a = shape.a
    cdef real inverse_a = 1.0 / a
    cdef real eta = sqrt(absolute(tail.value.exponent.hi) * inverse_a * 2.0)
    eta = select(tail.is_upper, eta, -eta)
    cdef real offset = inverse_a - digamma_excess(a)  # w - ln(t / a)
    cdef real plain = beta_sum(UNIFORM_WIDE, inverse_a, eta).total
    cdef real linear = beta_sum(UNIFORM_SLOPE, inverse_a, eta).total
    cdef real weight = rounded(divide(shape.stirling, tail.value.factor))  # D / tail
    weight = select(tail.is_upper, weight, -weight)
    cdef real second
    found.slope = fma(offset, plain, linear) * weight
    if with_bend:
        second = fma(offset, offset, -fma(inverse_a, inverse_a, trigamma(a))) * plain
        second = fma(offset + offset, linear, second)
        second = second + beta_sum(UNIFORM_BEND, inverse_a, eta).total
        found.bend = fma(-found.slope, found.slope, second * weight)


cdef real tail_slope(Shape* shape, Tail* tail, In x, mask active) noexcept nogil:
    """d ln(tail) / da, for the direct tail."""
    cdef real a = shape.a
    cdef mask uniform = active & in_wide_tier(a, x)
    cdef mask small = active & (a <= 1.0) & (x <= 1.0)
    cdef mask fraction = active & ~uniform & tail.is_upper
    cdef mask series = active & ~uniform & ~small & ~tail.is_upper
    cdef LogSlopes found
    cdef Pair own = as_pair(0.0)
    cdef real slope = 0.0
    if any_lane(small):
        own = small_slope(shape, tail, x)
    if any_lane(series):
        series_slopes(&found, a, x, series, False)
        own = select_pair(series, as_pair(found.slope), own)
    if any_lane(fraction):
        fraction_slopes(&found, a, x, fraction, False)
        own = select_pair(fraction, sum_of(1.0 / a, -found.slope), own)
    if not all_lanes(uniform):
        slope = rounded(add(dominant_slope(a, x), own))
    if any_lane(uniform):
        uniform_slopes(&found, shape, tail, False)
        slope = select(uniform, found.slope, slope)
    return slope


cdef real tail_log_slope(Tail* tail, real a, real x, mask active) noexcept nogil:
    """tail_slope, for a caller without the shape."""
    cdef Shape shape
    reset_shape(&shape, a)
    return tail_slope(&shape, tail, x, active)


cdef real tail_slope_in_log_x(Tail* tail, In a, In x) noexcept nogil:
    """d ln(tail) / d ln x, for a >= 2^-100. Only a vast x makes `scaled` underflow."""
    return select(tail.scaled < two_to(-900), a - x, a / signed_scaled(tail))
