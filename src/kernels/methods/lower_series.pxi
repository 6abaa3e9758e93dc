# The Taylor series for P (section 2.2), for x <= a outside the uniform expansion.
# Uses: methods/keys, methods/shape, methods/tail, methods/recurrence

cdef inline real series_grade(real a, real x, int first) noexcept nogil:
    """first + 0 to 7, as x / (a+8) grows from 1/16 to its largest, 0.6."""
    cdef real reach = a + 8.0
    cdef real ratio = rough_quotient(maximum(x, reach * (3.0 / 64.0)), reach)
    return half_binades(ratio, -5, first - 1.0)


cdef inline Quotient series_step(Quotient total, Pair shifted, real x) noexcept nogil:
    """A step of series_ratio that also tracks its rounding errors."""
    cdef Pair bottom = multiply(total.bottom, shifted)
    cdef real top = fma(x, total.top.hi, bottom.hi)
    cdef real gain = top - bottom.hi
    cdef real error = residual(x, total.top.hi, -gain) + (bottom.hi - (top - gain))
    total.top = Pair(top, fma(x, total.top.lo, error + bottom.lo))
    total.bottom = bottom
    return total


cdef inline Pair series_ratio(
    real unit_a, real unit_x, real scale, Grades grades
) noexcept nogil:
    """P / D = the sum of x^n / (a+1)_n  (DLMF 8.7.1), as S_n = 1 + x S_(n+1) / (a+n).

    Later steps damp earlier errors, so only the last few are in pairs: more of them
    near x = a, where the terms fall slowly. a and x come times `scale`.
    """
    cdef real numerator = 1.0
    cdef real denominator = 1.0
    cdef real n
    cdef mask waiting
    cdef int careful = 0 if SINGLE else <int>CAREFUL_STEPS.hi[grades.highest]
    cdef int grade = grades.highest
    cdef int depth, stop
    while True:
        depth = <int>SERIES_DEPTHS.hi[grade]
        stop = careful if grade == grades.lowest else <int>SERIES_DEPTHS.hi[grade - 1]
        n = scale * <double>depth
        for _ in range(depth - stop):
            denominator = denominator * (unit_a + n)
            numerator = fma(unit_x, numerator, denominator)
            n = n - scale
        if grade == grades.lowest:
            break
        waiting = grades.of_lane[0] < <double>grade
        numerator = select(waiting, 1.0, numerator)
        denominator = select(waiting, 1.0, denominator)
        grade -= 1

    cdef Quotient total
    total.top, total.bottom = as_pair(numerator), as_pair(denominator)
    grade = grades.highest
    for depth in range(careful, 0, -1):
        # Taking the whole number first is exact for any a < 2^53, larger or not.
        total = series_step(total, fast_two_sum(n, unit_a), unit_x)
        n = n - scale
        if depth > CAREFUL_STEPS.hi[grades.lowest]:
            while CAREFUL_STEPS.hi[grade - 1] >= depth:
                grade -= 1
            waiting = grades.of_lane[0] < <double>grade
            total.top.lo = select(waiting, 0.0, total.top.lo)
            total.bottom.lo = select(waiting, 0.0, total.bottom.lo)
    return divide(total.top, total.bottom)


cdef inline Pair guarded_series(real a, real x, Grades grades) noexcept nogil:
    cdef real scale = unit_scale(maximum(a, 1.0))  # keeps the products finite
    return series_ratio(a * scale, maximum(x, NEGLIGIBLE_X) * scale, scale, grades)


cdef void series_tail(Tail* tail, Shape* shape, In x, Grades grades) noexcept nogil:
    cdef Pair ratio
    if is_broadcast(shape.a, grades):
        ratio = guarded_series(first_lane(shape.a), x, one_grade(grades.lowest))
    else:
        ratio = guarded_series(shape.a, x, grades)
    tail_from_ratio(tail, shape, x, ratio, False)
