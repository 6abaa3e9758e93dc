# P and Q.

cdef inline real limit_of_P(real a, real x) noexcept nogil:
    """P where it is exactly 0 or 1; NaN outside the domain, at (0, 0) and (inf, inf)."""
    return select((a >= 0.0) & (x >= 0.0) & (a != x), select(x > a, 1.0, 0.0), NAN)


cdef inline mask needs_work(real a, real x, bint lower, bint upper) noexcept nogil:
    """False where limit_of_P gives the wanted ratios, if only after rounding.

    The tail beyond x is at most exp(-3 (x-a)^2 / (2a + 4x)), by Chernoff's bound.
    """
    cdef double rounds_to_one = 18.0 if SINGLE else 38.0
    cdef double underflows = 105.0 if SINGLE else 746.0
    cdef real depth = select(
        x > a,
        (underflows if upper else rounds_to_one) * (2.0 / 3.0),
        (underflows if lower else rounds_to_one) * (2.0 / 3.0),
    )
    cdef real gap = x - a
    return is_ordinary(a, x) & (gap * gap <= depth * fma(2.0, x, a))


cdef inline void ratios(
    Shape* shape, real* args, real* results, bint lower, bint upper
) noexcept nogil:
    """P, Q or both, in that order."""
    cdef real a = args[0]
    cdef real x = args[1]
    cdef mask active = needs_work(a, x, lower, upper)
    cdef real p = 0.0
    cdef real q = 0.0
    cdef Tail tail
    cdef Pair direct
    cdef real other, limit
    if any_lane(active):
        direct_tail(&tail, shape, a, x, active, False)
        direct = evaluate(tail.value)
        other = one_minus(direct).hi
        p = select(tail.is_upper, other, direct.hi)
        q = select(tail.is_upper, direct.hi, other)
    if not all_lanes(active):
        limit = limit_of_P(a, x)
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
    return region_key(args[0], args[1], needs_work(args[0], args[1], True, True))


cdef real tail_key(real* args) noexcept nogil:
    """For functions of (a, x) that never saturate."""
    return region_key(args[0], args[1], is_ordinary(args[0], args[1]))


cdef void method_number(Shape* shape, real* args, real* results) noexcept nogil:
    """0 small series, 1 series for P, 2 continued fraction, 3 uniform expansion."""
    cdef Regions regions = choose_regions(args[0], args[1], is_ordinary(args[0], args[1]))
    cdef real number = select(regions.small, 0.0, select(regions.series, 1.0, NAN))
    results[0] = select(regions.fraction, 2.0, select(regions.uniform, 3.0, number))
