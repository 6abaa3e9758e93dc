# The derivative in a of each method's tail.

cdef inline real digamma_excess(real a) noexcept nogil:
    """psi(1 + a) - ln(max(a, 1)), for a >= 0."""
    cdef real inverse = 1.0 / maximum(a, 1.0)
    return select(
        a > 1.0,
        inverse * polynomial(DIGAMMA_LARGE, inverse - 0.5),
        polynomial(DIGAMMA_SMALL, minimum(a, 1.0) - 0.5),
    )


cdef inline real uniform_slope(real a, Tail* tail) noexcept nogil:
    """(dQ/da) / D.

    The derivative weights Q's integrand by ln t - psi(a), so the same recursion
    sums it. The weight has mean zero, which removes the erfc term.
    """
    cdef real inverse_a = 1.0 / a
    cdef real eta = sqrt(absolute(tail.value.exponent.hi) / a * 2.0)
    eta = select(tail.is_upper, eta, -eta)
    return fma(
        inverse_a - digamma_excess(a),
        beta_sum(UNIFORM_WIDE, inverse_a, eta).total,
        beta_sum(UNIFORM_SLOPE, inverse_a, eta).total,
    )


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
