# Legendre's continued fraction for Q (section 2.4), for x > a and x > 1.

cdef inline real fraction_rounds(real a, real x) noexcept nogil:
    """How many rounds of four levels reach 2^-56 (or 2^-28), for a >= 0.

    The lines bound the measured depths: 90 at x = 1 and 12 from x = 28 on.
    """
    cdef real inverse = rough_reciprocal(minimum(x, two_to(20)))
    cdef real levels
    if SINGLE:
        levels = fma(fma(minimum(a, 12.0), 5.0, 17.0), inverse, 4.2)
    else:
        levels = fma(80.0, inverse, 9.0)
    return nearest_integer(fma(levels, 0.25, 0.5))


cdef inline real generous_fraction_rounds(real a, real x) noexcept nogil:
    """The same for the slope, and for a < 0 with x > 1 or a < -20."""
    return nearest_integer(2.75 + 32.0 / maximum(x, -0.125 * a))


cdef inline Sum continued_fraction(
    real a, real x, real rounds, bint with_slope
) noexcept nogil:
    """a D / Q = f_0, where f_(k-1) = x - a + 2k - 1 + k (a - k) / f_k  (DLMF 8.9.2).

    It runs backwards, which damps rounding errors where the paper's forward sum
    gathers them, and as a numerator and a denominator, so it divides once.
    """
    cdef Pair gap = sum_of(-a, x)
    # From here on only f_0's first term counts, and the products would overflow.
    cdef real inner_gap = minimum(gap.hi, two_to(60))
    cdef real inner_a = clamp(a, -two_to(58), two_to(58))
    # A deep f_k is near x - a + k + sqrt(k x), and the depth makes k x about
    # constant. Starting from that saves a fifth of the levels.
    cdef real start = inner_gap + (4.5 if SINGLE else 9.0)
    cdef double fewest = -highest(-rounds)
    cdef double left = highest(rounds)
    cdef double k = 4.0 * left
    cdef real numerator = start + k
    cdef real denominator = 1.0
    cdef real slope = -1.0
    cdef real partial, inverse
    cdef mask waiting
    while k > 1.0:
        partial = fma(inner_a, k, -k * k)
        if with_slope:
            inverse = denominator / numerator
            slope = fma(fma(-partial * inverse, slope, k), inverse, -1.0)
        numerator, denominator = (
            fma(inner_gap + (2.0 * k - 1.0), numerator, partial * denominator),
            numerator,
        )
        k -= 1.0
        if k >= 4.0 * fewest and <int>k % 4 == 0:
            waiting = 4.0 * rounds <= k  # as in lower_series
            numerator = select(waiting, start + k, numerator)
            denominator = select(waiting, 1.0, denominator)
            slope = select(waiting, -1.0, slope)

    cdef Pair rest = divide(product_of(inner_a - 1.0, denominator), as_pair(numerator))
    cdef Pair value = add(add_real(gap, 1.0), rest)
    if with_slope:
        slope = fma(fma(-rest.hi, slope, 1.0), denominator / numerator, -1.0)
    return make_sum(value, slope / value.hi)
