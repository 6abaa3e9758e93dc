# Legendre's continued fraction for Q (section 2.4), for x > a and x > 1.
# Uses: methods/keys, methods/shape, methods/tail, methods/recurrence

cdef inline real fraction_grade(real x, int first) noexcept nogil:
    """first + 0 to 12, as x falls from 64 to 1."""
    return -half_binades(minimum(x, 64.0), 6, <double>-first)


cdef inline Quotient fraction_levels(
    real a, real x, Grades grades, Table starts, bint is_tame
) noexcept nogil:
    """a D / Q = f_0, where f_(k-1) = x - a + 2k - 1 + k (a - k) / f_k  (DLMF 8.9.2).

    FRACTION_STARTS fits the first f_k, which saves a third of the levels.
    A negative a needs ORDER_STARTS, graded by max(x, -a/8).
    Tame arguments are too small to need the guards against overflow.
    """
    cdef Pair gap = ordered_sum_of(x, -a)
    # From here on only f_0's first term counts, and the products would overflow.
    cdef real inner_gap = gap.hi if is_tame else minimum(gap.hi, two_to(56))
    cdef real base = inner_gap - 1.0
    cdef real inner_a = a if is_tame else clamp(a, -two_to(54), two_to(54))
    cdef int grade = grades.highest
    cdef const double* row = starts.hi + 4 * grade
    cdef real numerator = fma(base, row[1], fma(inner_a, row[2], row[3]))
    cdef real denominator = 1.0
    cdef real k = row[0]
    cdef real guess, partial
    cdef mask waiting
    while True:
        for _ in range(<int>row[0] - (2 if grade == grades.lowest else <int>row[-4])):
            partial = fma(inner_a, k, -k * k)
            numerator, denominator = (
                fma(base + (k + k), numerator, partial * denominator),
                numerator,
            )
            k = k - 1.0
        if grade == grades.lowest:
            break
        waiting = grades.of_lane[0] < <double>grade
        grade -= 1
        row -= 4
        guess = fma(base, row[1], fma(inner_a, row[2], row[3]))
        numerator = select(waiting, guess, numerator)
        denominator = select(waiting, 1.0, denominator)

    # Near x = a the last two levels pass most of their rounding errors on.
    cdef Pair third = ordered_sum_of(3.0, inner_gap)
    cdef Pair second = add(
        multiply_real(third, numerator),
        product_of(fma(inner_a, 2.0, -4.0), denominator),
    )
    cdef Pair first = with_correction(ordered_sum_of(1.0, gap.hi), gap.lo)
    cdef real scale = 1.0
    if not is_tame:
        scale = unit_scale(first.hi)
    cdef Quotient fraction
    fraction.bottom = rescaled(second, scale)
    fraction.top = add(
        multiply(first, fraction.bottom), product_of((inner_a - 1.0) * scale, numerator)
    )
    return fraction


cdef inline Quotient continued_fraction(
    real a, real x, Grades grades, Table starts
) noexcept nogil:
    return fraction_levels(a, x, grades, starts, False)


cdef inline Pair fraction_ratio(
    real a, real x, Grades grades, bint is_tame
) noexcept nogil:
    """Q / D."""
    cdef Quotient fraction = fraction_levels(a, x, grades, FRACTION_STARTS, is_tame)
    return divide(multiply_real(fraction.bottom, a), fraction.top)


cdef void fraction_tail(Tail* tail, Shape* shape, In x, Grades grades) noexcept nogil:
    cdef Pair ratio
    if is_broadcast(shape.a, grades):
        ratio = fraction_ratio(first_lane(shape.a), x, one_grade(grades.lowest), False)
    else:
        ratio = fraction_ratio(shape.a, x, grades, False)
    tail_from_ratio(tail, shape, x, ratio, True)
