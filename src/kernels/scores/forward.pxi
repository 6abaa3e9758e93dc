# The normal score.
# Uses: scores/quantile, scores/probability, functions/ratios, functions/log_ratios

cdef real score_key(real* args) noexcept nogil:
    return keys_with_sums(args[0], args[1], is_ordinary(args[0], args[1]))


cdef real vast_score(In a, In x) noexcept nogil:
    """Where -ln P overflows, it is a (ln(a/x) - 1) + x, and also z^2 / 2."""
    cdef real shrink = two_to(-16)
    cdef Pair slope = add_real(add(log(a), negated(log(x))), -1.0)
    cdef Pair depth = add_real(multiply_real(slope, a * shrink), x * shrink)
    return -sqrt(2.0 * rounded(depth)) * two_to(8)


cdef real log_of_sum(In first, In second) noexcept nogil:
    """ln(e^first + e^second), for a finite second."""
    cdef real smaller = exp(-absolute(first - second))
    return maximum(first, second) + log(1.0 + smaller).hi


cdef real far_score(
    Shape* shape, In a, In x, In p_zero, mask lanes, mask is_upper
) noexcept nogil:
    """The lanes that score_of_tail leaves, from the logarithm of the smaller side."""
    cdef real limit = limit_of_P(a, x)
    cdef mask active = lanes & is_ordinary(a, x)
    cdef mask valid = lanes & (active | (limit >= 0.0)) & (p_zero >= 0.0)
    valid = valid & (p_zero <= 1.0)
    if not any_lane(valid):
        return NAN
    cdef real logarithm = -INFINITY
    cdef real lift = select(active, lift_power(a, is_upper), 0.0)
    cdef Tail tail
    cdef Pair found
    if any_lane(active):
        direct_tail(&tail, shape, a * power_of_two(lift), x, active, False)
        found = log_from_tail(&tail, active & (tail.is_upper ^ is_upper), lift)
        logarithm = select(active, rounded(found), logarithm)
    cdef mask mixed = p_zero > 0.0
    if any_lane(mixed):
        logarithm = select(
            mixed & ~is_upper,
            log_of_sum(logarithm, log(p_zero).hi),
            logarithm + log(1.0 - p_zero).hi,
        )
    cdef mask finite = logarithm > -INFINITY
    cdef real size = select(finite, far_quantile(-logarithm), INFINITY)
    cdef real z = select(is_upper, size, -size)
    if any_lane(active & ~finite):
        z = select(active & ~finite, vast_score(a, x), z)
    return select(valid, select(p_zero == 1.0, INFINITY, z), NAN)


cdef inline real step_down(real z) noexcept nogil:
    """A lower number of the result's type, by an ulp of z or of 1/2."""
    cdef real binade = and_bits(maximum(absolute(z), 0.5), INFINITY)
    return fma(binade, -two_to(-23 if SINGLE else -52), z)


cdef real dry_score(real z, In p_zero, mask lanes) noexcept nogil:
    """Lower the score of x = 0, by an ulp or two, until the inverse gives 0 back.

    The inverse rises so steeply there that half an ulp too much could give 0.1.
    """
    cdef real shifter
    if SINGLE:  # round to float32 now
        shifter = and_bits(maximum(absolute(z), 0.5), INFINITY) * (1.5 * two_to(29))
        z = select(lanes, (z + shifter) - shifter, z)
    while any_lane(lanes):
        lanes = lanes & ~level_of_score(z, p_zero).is_dry
        z = select(lanes, step_down(z), z)
    return z


cdef inline real finish_score(
    Shape* shape, In a, In x, In p_zero, Pair tail, mask is_upper
) noexcept nogil:
    """The score, given a tail at (a, x). A tail below 2^-200 need not be exact."""
    cdef Score score = score_of_tail(tail, is_upper, p_zero)
    cdef real z = score.z
    if unlikely(not all_lanes(score.is_usual)):
        z = select(
            score.is_usual,
            z,
            far_score(shape, a, x, p_zero, ~score.is_usual, score.is_upper),
        )
    return z


cdef inline Pair tail_for_score(Tail* tail) noexcept nogil:
    cdef Unscaled parts = expand(tail.value)
    cdef mask counts = tail.value.exponent.hi > -600.0
    cdef Pair value = rescaled(Pair(parts.head, parts.rest), power_of_two(parts.power))
    return select_pair(counts, value, as_pair(0.0))


cdef void normal_score(Shape* shape, real* args, real* results) noexcept nogil:
    cdef mask active = args[KEY] > <double>IDLE_KEY
    cdef bint has_edges = not all_lanes(active)
    cdef Pair value = as_pair(0.0)
    cdef Tail tail
    tail.is_upper = False
    if not has_edges or any_lane(active):
        keyed_tail(&tail, shape, args[0], args[1], args[KEY], False)
        value = tail_for_score(&tail)
    if has_edges:  # the idle lanes of a Tail are lower ones
        value = select_pair(active, value, as_pair(limit_of_P(args[0], args[1])))
    cdef real z = finish_score(shape, args[0], args[1], args[2], value, tail.is_upper)
    if has_edges:
        z = dry_score(z, args[2], (args[1] == 0.0) & (absolute(z) < INFINITY))
    results[0] = z
