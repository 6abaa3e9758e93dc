# P and Q.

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
    return (a > 0.0) & (x > 0.0) & (gap * gap < depth * fma(2.0, x, a))


cdef inline void ratios(
    Shape* shape, real* args, real* results, bint lower, bint upper
) noexcept nogil:
    """P, Q or both, in that order."""
    cdef int key = common_key(args[KEY])
    cdef mask active
    cdef real p = 0.0
    cdef real q = 0.0
    cdef Tail tail
    cdef Unscaled parts
    cdef real direct, scale, other, limit
    if key != IDLE_KEY:
        keyed_tail(&tail, shape, args[0], args[1], args[KEY], False)
        parts = expand(tail.value)
        direct = parts.head + parts.rest
        if all_lanes(parts.power >= -900.0):
            scale = power_of_two(parts.power)
            direct = direct * scale
        else:
            scale = power_of_two(maximum(parts.power, -900.0))
            direct = ldexp(direct, parts.power)
        other = fma(-parts.rest, scale, fma(-parts.head, scale, 1.0))
        p = select(tail.is_upper, other, direct)
        q = select(tail.is_upper, direct, other)
    if key <= IDLE_KEY:
        active = args[KEY] > <double>IDLE_KEY
        limit = limit_of_P(args[0], args[1])
        p = select(active, p, limit)
        q = select(active, q, 1.0 - limit)
    if lower:
        results[0] = p
    if upper:
        results[lower] = q


cdef void P(Shape* shape, real* args, real* results) noexcept nogil:
    ratios(shape, args, results, True, False)


cdef void Q(Shape* shape, real* args, real* results) noexcept nogil:
    ratios(shape, args, results, False, True)


cdef void PQ(Shape* shape, real* args, real* results) noexcept nogil:
    ratios(shape, args, results, True, True)


cdef real P_key(real* args) noexcept nogil:
    return region_key(args[0], args[1], needs_work(args[0], args[1], True, False))


cdef real Q_key(real* args) noexcept nogil:
    return region_key(args[0], args[1], needs_work(args[0], args[1], False, True))


cdef real PQ_key(real* args) noexcept nogil:
    return keys_of(args[0], args[1], needs_work(args[0], args[1], True, True))


cdef real tail_key(real* args) noexcept nogil:
    """For functions of (a, x) that never saturate."""
    return keys_of(args[0], args[1], is_ordinary(args[0], args[1]))


cdef void method_number(Shape* shape, real* args, real* results) noexcept nogil:
    """0 small series, 1 series for P, 2 continued fraction, 3 uniform expansion."""
    cdef real key = args[KEY]
    cdef real number = select(key >= <double>SMALL_KEY, 0.0, NAN)
    number = select(key >= <double>NARROW_KEY, 3.0, number)
    number = select(key >= <double>SERIES_KEY, 1.0, number)
    results[0] = select(key >= <double>FRACTION_KEY, 2.0, number)
