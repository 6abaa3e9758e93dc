# The series for P and the continued fraction for Q, differentiated in a.
#
# Like the originals they run backwards from a depth fixed by the grade, and keep the
# divisions out of the loop.
# Uses: methods/keys, methods/lower_series, methods/fraction

ctypedef struct LogSlopes:
    real slope  # the first derivative in a of a logarithm
    real bend  # the second; only on request


cdef void series_slopes(
    LogSlopes* found, In a, In x, mask active, bint with_bend
) noexcept nogil:
    """Of S = P / D, by S_n = 1 + x S_(n+1) / (a+n).

    S, -S' and S'' are held over the first three powers of one denominator, and so
    are sums of positive terms.
    """
    cdef real own_grade = series_grade(a, x, 0)
    cdef Grades grades = grades_among(&own_grade, active)
    cdef real scale = unit_scale(maximum(a, 1.0))  # keeps the products finite
    cdef real unit_a = a * scale
    cdef real unit_x = x * scale
    cdef real numerator = 1.0
    cdef real denominator = 1.0
    cdef real first = 0.0
    cdef real second = 0.0
    cdef real n, shifted, fall
    cdef mask waiting
    cdef int spare = 4  # the derivatives weight the late terms more
    cdef int grade = grades.highest
    cdef int depth, stop
    while True:
        depth = <int>SERIES_DEPTHS.hi[grade] + spare
        stop = 0 if grade == grades.lowest else <int>SERIES_DEPTHS.hi[grade - 1] + spare
        n = <double>depth
        for _ in range(depth - stop):
            shifted = fma(scale, n, unit_a)
            fall = fma(first, shifted, numerator * denominator)
            if with_bend:
                second = second * (shifted * shifted)
                second = unit_x * fma(denominator + denominator, fall, second)
            first = unit_x * fall
            denominator = denominator * shifted
            numerator = fma(unit_x, numerator, denominator)
            n = n - 1.0
        if grade == grades.lowest:
            break
        waiting = own_grade < <double>grade
        numerator = select(waiting, 1.0, numerator)
        denominator = select(waiting, 1.0, denominator)
        first = select(waiting, 0.0, first)
        second = select(waiting, 0.0, second)
        grade -= 1

    cdef real common = numerator * denominator
    found.slope = -first / common * scale
    if with_bend:
        second = second / (common * denominator) * scale
        found.bend = fma(second, scale, -found.slope * found.slope)


cdef real fraction_slopes(
    LogSlopes* found, In a, In x, mask active, bint with_bend
) noexcept nogil:
    """Of f_0 = a D / Q, by f_(k-1) = x - a + 2k - 1 + k (a - k) / f_k.

    Returns (a - 1) / f_1. The slope of f_k is the difference of its numerator's and
    its denominator's, which cancel; so the last levels divide, and damp that error.
    """
    cdef real own_grade = fraction_grade(x, 0)
    cdef Grades grades = grades_among(&own_grade, active)
    cdef real gap = x - a
    # From here on the deep levels do not count, and their products would overflow.
    cdef real base = minimum(gap, two_to(56)) - 1.0
    cdef real inner_a = minimum(a, two_to(54))
    cdef real top = 1.0  # the numerator, and then its two derivatives
    cdef real top_1 = -1.0
    cdef real top_2 = 0.0
    cdef real bottom = 1.0
    cdef real bottom_1 = 0.0
    cdef real bottom_2 = 0.0
    cdef const double* row
    cdef real k, whole, partial, rest
    cdef mask waiting = True
    cdef int divided = 3
    cdef int grade = grades.highest
    cdef int stop
    while True:
        row = GENEROUS_STARTS.hi + 4 * grade
        stop = divided if grade == grades.lowest else <int>row[-4]
        k = row[0]
        top = select(waiting, fma(base, row[1], fma(inner_a, row[2], row[3])), top)
        top_1 = select(waiting, row[2] - row[1], top_1)
        top_2 = select(waiting, 0.0, top_2)
        bottom = select(waiting, 1.0, bottom)
        bottom_1 = select(waiting, 0.0, bottom_1)
        bottom_2 = select(waiting, 0.0, bottom_2)
        for _ in range(<int>row[0] - stop):
            whole = fma(k, 2.0, base)
            partial = (inner_a - k) * k
            if with_bend:
                rest = fma(partial, bottom_2, 2.0 * fma(k, bottom_1, -top_1))
                top_2, bottom_2 = fma(whole, top_2, rest), top_2
            rest = fma(partial, bottom_1, fma(k, bottom, -top))
            top_1, bottom_1 = fma(whole, top_1, rest), top_1
            top, bottom = fma(whole, top, partial * bottom), top
            k = k - 1.0
        if grade == grades.lowest:
            break
        waiting = own_grade < <double>grade
        grade -= 1

    cdef real over_top = 1.0 / top
    cdef real inverse = bottom * over_top  # 1 / f_k
    cdef real bottom_slope = bottom_1 / bottom
    cdef real slope = fma(top_1, over_top, -bottom_slope)  # f_k' / f_k
    cdef real second = 0.0  # f_k'' / f_k
    if with_bend:
        second = fma(top_2, over_top, -bottom_2 / bottom) - 2.0 * slope * bottom_slope
    cdef real ratio = 0.0
    cdef real previous
    for _ in range(divided):
        ratio = (a - k) * inverse
        previous, inverse = inverse, 1.0 / fma(k, ratio, gap + fma(k, 2.0, -1.0))
        if with_bend:
            rest = ratio * fma(slope + slope, slope, -second)
            second = k * fma(-2.0 * slope, previous, rest) * inverse
        slope = fma(k, fma(-ratio, slope, previous), -1.0) * inverse
        k = k - 1.0
    found.slope = slope
    found.bend = fma(-slope, slope, second)
    return ratio
