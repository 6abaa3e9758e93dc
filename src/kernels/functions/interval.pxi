# P(a, x1) - P(a, x0).

cdef Pair lower_ratio(Shape* shape, real a, real x) noexcept nogil:
    """P as a pair, which near 1 holds Q to full precision."""
    cdef mask active = needs_work(a, x, True, True)
    cdef Tail tail
    direct_tail(&tail, shape, a, x, active, False)
    cdef Pair direct = evaluate(tail.value)
    return select_pair(
        active,
        select_pair(tail.is_upper, one_minus(direct), direct),
        as_pair(limit_of_P(a, x)),
    )


cdef inline real smaller_tail(Pair p) noexcept nogil:
    return minimum(p.hi, one_minus(p).hi)


cdef inline real integrate_density(
    Shape* shape, real a, real low, real high, mask active
) noexcept nogil:
    """a D(a, high) times the integral of exp(a u - high (e^u - 1)), u = ln(t / high).

    The ends have nearly the same tail, so the integrand is nearly constant.
    """
    cdef real span = select(
        low > 0.5 * high,
        rounded(log_pair(fast_two_sum(1.0, (low - high) / high))),
        rounded(add(log(low), negated(log(high)))),
    )
    span = select(active, span, 0.0)
    cdef real mean = 0.0
    cdef real u, height
    cdef int j
    for j in range(GAUSS_NODES.size):
        u = span * GAUSS_NODES.hi[j]
        height = exp(fma(a - high, u, -high * exp_rest(u)))
        mean = fma(GAUSS_WEIGHTS.hi[j], height, mean)
    set_shape(shape, a)
    cdef Exponential dominant = dominant_part(shape, high)
    cdef Split parts = split_near_one(a)
    cdef real factor = -span * mean * parts.mantissa * rounded(dominant.factor)
    return exp_times(dominant.exponent, factor, parts.power).hi


cdef void interval(Shape* shape, real* args, real* results) noexcept nogil:
    cdef real a = args[0]
    cdef mask backwards = args[2] < args[1]
    cdef real low = select(backwards, args[2], args[1])
    cdef real high = select(backwards, args[1], args[2])
    cdef Pair start = lower_ratio(shape, a, low)
    cdef Pair end = lower_ratio(shape, a, high)
    cdef real mass = (end.hi - start.hi) + (end.lo - start.lo)
    cdef mask cancels = (low < high) & is_ordinary(a, low) & (high < INFINITY) & (
        3.0 * mass < maximum(smaller_tail(start), smaller_tail(end))
    )
    if any_lane(cancels):
        mass = select(cancels, integrate_density(shape, a, low, high, cancels), mass)
    results[0] = select(backwards, 0.0 - mass, mass)


if not SINGLE:
    row("interval", 3, 3, 1, NULL, tail_key, interval)
