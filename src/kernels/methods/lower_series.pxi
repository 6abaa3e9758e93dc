# The Taylor series for P (section 2.2), for x <= a outside the uniform expansion.

cdef inline real series_grade(real a, real x, int first) noexcept nogil:
    """first + 0 to 7, as x / (a+8) grows from 1/16 to its largest, 0.6."""
    cdef real reach = a + 8.0
    cdef real ratio = rough_quotient(maximum(x, reach * (3.0 / 64.0)), reach)
    return half_binades(ratio, -5, first - 1.0)


cdef inline Quotient lower_series(
    real a, real x, Grades grades, bint with_slope
) noexcept nogil:
    """P / D = the sum of x^n / (a+1)_n  (DLMF 8.7.1), as S_n = 1 + x S_(n+1) / (a+n).

    Later steps damp earlier errors, so only the last two are in pairs.
    """
    cdef real scale = unit_scale(maximum(a, 1.0))  # keeps the products finite
    cdef real unit_a = a * scale
    cdef real unit_x = x * scale
    cdef real numerator = 1.0
    cdef real denominator = 1.0
    cdef real slope = 0.0  # dS/da times the denominator
    cdef real n, shifted
    cdef mask waiting
    cdef int spare = 4 * with_slope
    cdef int grade = grades.highest
    cdef int depth, stop
    while True:
        depth = <int>SERIES_DEPTHS.hi[grade] + spare
        stop = 2 if grade == grades.lowest else <int>SERIES_DEPTHS.hi[grade - 1] + spare
        n = <double>depth
        for _ in range(depth - stop):
            shifted = fma(scale, n, unit_a)
            if with_slope:
                slope = unit_x * (slope - numerator * scale / shifted)
            denominator = denominator * shifted
            numerator = fma(unit_x, numerator, denominator)
            n = n - 1.0
        if grade == grades.lowest:
            break
        waiting = grades.of_lane[0] < <double>grade
        numerator = select(waiting, 1.0, numerator)
        denominator = select(waiting, 1.0, denominator)
        slope = select(waiting, 0.0, slope)
        grade -= 1

    cdef Quotient total
    # Taking the whole number first is exact for any a < 2^53, larger or not.
    cdef Pair second = ordered_sum_of(scale + scale, unit_a)
    cdef Pair first = ordered_sum_of(scale, unit_a)
    cdef Pair bottom = multiply_real(second, denominator)
    cdef Pair top = add(bottom, product_of(numerator, unit_x))
    total.bottom = multiply(bottom, first)
    total.top = add(total.bottom, multiply_real(top, unit_x))
    if with_slope:
        slope = unit_x * (slope - numerator * scale / second.hi)
        total.log_slope = unit_x * (slope - top.hi * scale / first.hi) / total.top.hi
    return total


cdef void series_tail(Tail* tail, Shape* shape, In x, Grades grades) noexcept nogil:
    cdef Quotient series
    if is_broadcast(shape.a, grades):
        series = lower_series(first_lane(shape.a), x, one_grade(grades.lowest), False)
    else:
        series = lower_series(shape.a, x, grades, False)
    cdef Pair ratio = divide(series.top, series.bottom)
    tail.value.factor = multiply(ratio, dominant_factor(shape))
    tail.scaled = rounded(ratio)
    tail.value.exponent = dominant_exponent(shape.a, x)
    tail.is_upper = False
