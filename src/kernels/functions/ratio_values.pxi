# P and Q at a Point, given its keys: the tail, its complement and the last rounding.
# Uses: methods/domain, methods/keys, methods/shape, methods/tail, methods/dispatch,
#       methods/point, anchors/tail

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
