# The Taylor series for P (section 2.2), for x <= a outside the uniform expansion.

cdef inline real series_rounds(real a, real x) noexcept nogil:
    """How many rounds of four terms follow the first two, for 2^-56 (or 2^-28).

    Each line bounds the measured counts, the first for large a and the second
    towards a = x = 12, where 40 terms are needed. So there are at most 10 rounds.
    """
    cdef real ratio = x * rough_reciprocal(minimum(a, two_to(1020)) + 8.0)
    cdef real terms
    if SINGLE:
        terms = minimum(fma(ratio, 40.0, 4.5), fma(x, 1.15, 12.0))
    else:
        terms = minimum(fma(ratio, 77.0, 9.5), fma(x, 1.8, 20.0))
    return nearest_integer(0.25 * minimum(terms, 41.0))


cdef inline Sum lower_series(
    real a, real x, real rounds, bint with_slope
) noexcept nogil:
    """P / D = the sum of x^n / (a+1)_n  (DLMF 8.7.1).

    S_n = 1 + x S_(n+1) / (a+n) runs backwards as a numerator and a denominator, so
    it divides once. Later steps damp earlier errors; the last two are in pairs.
    """
    cdef real scale = unit_scale(maximum(a, 1.0))  # keeps the products finite
    cdef real unit_a = a * scale
    cdef real unit_x = x * scale
    cdef real numerator = 1.0
    cdef real denominator = 1.0
    cdef real slope = 0.0  # dS/da times the denominator
    cdef real shifted
    cdef mask waiting
    cdef double fewest = -highest(-rounds)
    cdef double left = highest(rounds)
    cdef double n = 4.0 * left + 2.0
    while left > 0.0:
        for _ in range(4):
            shifted = fma(scale, n, unit_a)
            if with_slope:
                slope = unit_x * (slope - numerator * scale / shifted)
            denominator = denominator * shifted
            numerator = fma(unit_x, numerator, denominator)
            n -= 1.0
        left -= 1.0
        if left >= fewest:  # a lane starts at its own depth, whatever its neighbours'
            waiting = rounds <= left
            numerator = select(waiting, 1.0, numerator)
            denominator = select(waiting, 1.0, denominator)
            slope = select(waiting, 0.0, slope)

    cdef Pair top = as_pair(numerator)
    cdef Pair bottom = as_pair(denominator)
    cdef Pair exact_shifted
    for _ in range(2):
        exact_shifted = sum_of(unit_a, scale * n)
        if with_slope:
            slope = unit_x * (slope - top.hi * scale / exact_shifted.hi)
        bottom = multiply(bottom, exact_shifted)
        top = add(bottom, multiply_real(top, unit_x))
        n -= 1.0
    return make_sum(divide(top, bottom), slope / top.hi)
