# Where (a, x) needs a method, and what P is elsewhere.
# Uses: only arithmetic

cdef inline mask is_ordinary(real a, real x) noexcept nogil:
    return is_positive_finite(a) & is_positive_finite(x)


cdef inline real limit_of_P(real a, real x) noexcept nogil:
    """P where it is 0 or 1; NaN outside the domain, at (0, 0) and at (inf, inf)."""
    return select((a >= 0.0) & (x >= 0.0) & (a != x), select(x > a, 1.0, 0.0), NAN)


cdef inline mask needs_work(real a, real x, bint lower, bint upper) noexcept nogil:
    """False where limit_of_P gives the wanted ratios, if only after rounding.

    The tail beyond x is at most exp(-3 (x-a)^2 / (2a + 4x)), by Chernoff's bound.
    An infinite argument or an overflow fails the comparison, as it should.
    """
    cdef double rounds_to_one = 18.0 if SINGLE else 38.0
    cdef double underflows = 105.0 if SINGLE else 746.0
    cdef real depth = select(
        x > a,
        (underflows if upper else rounds_to_one) * (2.0 / 3.0),
        (underflows if lower else rounds_to_one) * (2.0 / 3.0),
    )
    cdef real gap = x - a
    return (a > 0.0) & (x > 0.0) & (gap * gap < depth * (x + x + a))
