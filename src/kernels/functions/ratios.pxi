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
    return (a > 0.0) & (x > 0.0) & (gap * gap < depth * (x + x + a))


cdef inline real anchor_key(
    Shape* shape, In a, In x, bint lower, bint upper
) noexcept nogil:
    cdef real keys
    if have_usual_keys(&keys, shape, a, x):
        return keys
    return keys_with_anchors(shape, a, x, needs_work(a, x, lower, upper))


cdef real P_key(Shape* shape, real* args) noexcept nogil:
    cdef real keys = anchor_key(shape, args[0], args[1], True, False)
    return with_anchored_sums(keys, args[0], args[1])


cdef real Q_key(Shape* shape, real* args) noexcept nogil:
    cdef mask summed = False
    if may_have_finite_sum(args[0]):
        summed = has_finite_sum(args[0], args[1])
        if all_lanes(summed):
            return <double>SUM_KEY
    return key_if(summed, SUM_KEY, anchor_key(shape, args[0], args[1], False, True))


cdef real PQ_key(Shape* shape, real* args) noexcept nogil:
    cdef real keys = anchor_key(shape, args[0], args[1], True, True)
    return with_anchored_sums(keys, args[0], args[1])


cdef void lift_tiny_shapes(Point* point) noexcept nogil:
    """Q is proportional to an a below 2^-100, so keep both clear of the subnormals."""
    if point.is_plain:
        set_offsets(point, 0.0, 0.0, 0.0)
    cdef mask tiny = (point.a > 0.0) & (point.a < two_to(-100))
    cdef Split parts = split(point.a, 1.0)
    point.a = select(tiny, parts.mantissa * two_to(-100), point.a)
    point.q_power = point.q_power + select(tiny, parts.power + 100.0, 0.0)


cdef void expand_faint(Unscaled* parts, Tail* tail, In a) noexcept nogil:
    """Where P is so near 1 that `expand` would round all of Q several times."""
    cdef mask faint = (a < FAINT_A) & ~tail.is_upper
    cdef Pair exponent = tail.value.exponent
    cdef Pair excess = Pair(tail.value.factor.hi - 1.0, tail.value.factor.lo)
    cdef real curve = exponent.hi * fma(0.5, exponent.hi, rounded(excess))
    cdef Pair total = with_correction(add(normalised(excess), exponent), curve)
    parts.head = select(faint, 1.0, parts.head)
    parts.rest = select(faint, rounded(total), parts.rest)


cdef inline real signed_sum(real base, Unscaled parts, real scale) noexcept nogil:
    """base + parts, rounded once, so that 1 - tail never moves against the tail."""
    cdef real head = fma(parts.head, scale, base)
    if SINGLE:
        return fma(parts.rest, scale, head)
    return head + fma(parts.rest, scale, fma(parts.head, scale, base - head))


cdef real extreme_ratio(Unscaled* parts, mask other, In power) noexcept nogil:
    """ratio_of times 2^power, with no product among the subnormals."""
    cdef real scale = power_of_two(maximum(parts.power, -200.0))
    return scale_down(
        select(other, signed_sum(1.0, parts[0], -scale), parts.head + parts.rest),
        select(other, power, power + parts.power),
    )


cdef inline real usual_ratio(Unscaled parts, mask other) noexcept nogil:
    cdef real scale = power_of_two(parts.power)
    return signed_sum(select(other, 1.0, 0.0), parts, select(other, -scale, scale))


cdef inline real ratio_of(Unscaled parts, mask other) noexcept nogil:
    """The tail, or its complement in the `other` lanes."""
    cdef Unscaled stored
    if all_lanes(parts.power >= -800.0):
        return usual_ratio(parts, other)
    stored = parts
    return extreme_ratio(&stored, other, 0.0)


cdef inline void active_ratios(
    Shape* shape, Point* point, In keys, int key, real* results, bint lower, bint upper
) noexcept nogil:
    cdef Tail tail
    tail_for_key(&tail, shape, point.a, point.x, keys, key, not point.is_plain)
    if not point.is_plain:
        move_tail(&tail, shape, point)
    cdef Unscaled parts = expand(tail.value)
    cdef Unscaled stored
    if lower:
        results[0] = ratio_of(parts, tail.is_upper)
    if not SINGLE and upper and not point.is_plain and any_lane(point.a < FAINT_A):
        stored = parts
        expand_faint(&stored, &tail, point.a)
        results[lower] = extreme_ratio(&stored, ~tail.is_upper, point.q_power)
    elif upper:
        results[lower] = ratio_of(parts, ~tail.is_upper)


cdef void plain_ratios(
    Shape* shape, Point* point, In keys, int key, real* results, bint lower, bint upper
) noexcept nogil:
    if key != IDLE_KEY:
        if not SINGLE and unlikely(any_lane(point.a < FAINT_A)):
            lift_tiny_shapes(point)
        active_ratios(shape, point, keys, key, results, lower, upper)
    if key > IDLE_KEY:
        return
    cdef mask active = keys > <double>IDLE_KEY
    cdef real limit = limit_of_P(point.a, point.x)
    if lower:
        results[0] = select(active, results[0], limit)
    if upper:
        results[lower] = select(active, results[lower], 1.0 - limit)


cdef inline real rounded_ratio(Pair tail, bint upper) noexcept nogil:
    """P or Q, from an anchored_tail."""
    cdef Pair ratio = lower_from_signed(negated(tail) if upper else tail)
    return ratio.hi + ratio.lo


cdef void mixed_ratios(
    Shape* shape, Point* point, In keys, real* results, bint lower, bint upper
) noexcept nogil:
    cdef mask anchored = keys >= <double>ANCHORED
    cdef real rest = key_if(anchored, IDLE_KEY, keys)
    cdef Pair tail = as_pair(0.0)
    results[0] = results[lower & upper] = 0.0
    if any_lane(anchored):
        anchored_tail(&tail, shape, point.a, point.x, rest_of(point), keys, MIXED_KEYS)
    if not all_lanes(anchored):
        plain_ratios(shape, point, rest, common_key(rest), results, lower, upper)
    if lower:
        results[0] = select(anchored, rounded_ratio(tail, False), results[0])
    if upper:
        results[lower] = select(anchored, rounded_ratio(tail, True), results[lower])


cdef inline void ratios(
    Shape* shape, Point* point, In keys, real* results, bint lower, bint upper
) noexcept nogil:
    """P, Q or both, in that order."""
    cdef int key = common_key(keys)
    cdef Pair tail
    if key == MIXED_KEYS:
        mixed_ratios(shape, point, keys, results, lower, upper)
    elif key < ANCHORED:
        plain_ratios(shape, point, keys, key, results, lower, upper)
    else:
        anchored_tail(&tail, shape, point.a, point.x, rest_of(point), keys, key)
        if lower:
            results[0] = rounded_ratio(tail, False)
        if upper:
            results[lower] = rounded_ratio(tail, True)


cdef void P(Shape* shape, real* args, real* results) noexcept nogil:
    cdef Point point
    set_plain(&point, args[0], args[1])
    ratios(shape, &point, args[KEY], results, True, False)


cdef void Q(Shape* shape, real* args, real* results) noexcept nogil:
    cdef Point point
    set_plain(&point, args[0], args[1])
    ratios(shape, &point, args[KEY], results, False, True)


cdef void PQ(Shape* shape, real* args, real* results) noexcept nogil:
    """The bits of P and of Q, though below x = a only Q takes the finite sum."""
    cdef Point point
    set_plain(&point, args[0], args[1])
    ratios(shape, &point, args[KEY], results, True, True)
    if not may_have_finite_sum(args[0]):
        return
    cdef mask summed = has_finite_sum(args[0], args[1]) & (args[KEY] != <double>SUM_KEY)
    cdef real q
    if any_lane(summed):
        plain_ratios(shape, &point, <double>SUM_KEY, SUM_KEY, &q, False, True)
        results[1] = select(summed, q, results[1])


cdef real tail_key(Shape* shape, real* args) noexcept nogil:
    """For functions of (a, x) that never saturate."""
    return keys_of(args[0], args[1], is_ordinary(args[0], args[1]))


cdef void method_number(Shape* shape, real* args, real* results) noexcept nogil:
    """0 small series, 1 series for P, 2 continued fraction, 3 uniform expansion."""
    cdef real key = args[KEY]
    cdef real number = select(key >= <double>SMALL_KEY, 0.0, NAN)
    number = select(key >= <double>NARROW_KEY, 3.0, number)
    number = select(key >= <double>SERIES_KEY, 1.0, number)
    results[0] = select(key >= <double>FRACTION_KEY, 2.0, number)


row("P", 2, 2, 1, NULL, P_key, P)
row("Q", 2, 2, 1, NULL, Q_key, Q)
row("PQ", 2, 2, 2, NULL, PQ_key, PQ)
add_cache("P Q PQ", 0)
if not SINGLE:
    row("_method", 2, 2, 1, NULL, tail_key, method_number)
