# SciPy's inverses in x or the rate, with its conventions and edge values.
# Uses: methods/shape, methods/dominant, kernel, functions/inverses

cdef void from_chi_squared_tail(Shape* shape, real* args) noexcept nogil:
    """Q is proportional to a tiny v, so q is doubled where halving v would round."""
    cdef mask tiny = args[0] < two_to(-1000)
    args[1] = select(tiny & (args[1] < 0.25), args[1] + args[1], args[1])
    args[0] = select(tiny, args[0], 0.5 * args[0])
    start_from_q(shape, args)


cdef void doubled_inverse(Shape* shape, real* args, real* results) noexcept nogil:
    inverse(shape, args, results)
    results[0] = results[0] + results[0]


cdef void from_count(Shape* shape, real* args) noexcept nogil:
    """pdtri rounds k towards 0, and has no value at a probability of 1."""
    cdef real k = args[0]
    cdef mask defined = (k > -1.0) & (k < INFINITY) & (args[1] < 1.0)
    args[0] = select(defined, floor(maximum(k, 0.0)) + 1.0, NAN)
    start_from_q(shape, args)


cdef void from_rate_and_p(Shape* shape, real* args) noexcept nogil:
    """Turn (rate, shape, p) into (shape, signed_tail, start, rate)."""
    cdef real rate = args[0]
    cdef real a = args[1]
    cdef mask undefined = (
        (rate == INFINITY)
        | ((rate == 0.0) & (a == 0.0))
        | ((rate >= 0.0) & (a == INFINITY))
    )
    args[0], args[1] = select(undefined, NAN, a), args[2]
    args[START + 1] = rate
    start_from_p(shape, args)


cdef void from_p_and_x(Shape* shape, real* args) noexcept nogil:
    """The same for (p, shape, x): the rate and x enter alike, but for their edges."""
    cdef real p = args[0]
    cdef real a = args[1]
    cdef real x = args[2]
    cdef mask settled = (p == 0.0) & (a == 0.0)
    cdef mask undefined = (x == 0.0) | (settled & (x == INFINITY))
    args[0], args[1] = select(undefined, NAN, a), p
    args[START + 1] = select(settled, 1.0, x)
    start_from_p(shape, args)


cdef real tiny_root_over(Shape* shape, In a, In given, In rate) noexcept nogil:
    """(p Gamma(1+a))^(1/a) / rate, the root where P = D; `given` is a signed_tail."""
    set_shape(shape, a)
    cdef Exponential at_one = dominant_part(shape, 1.0)  # 1 / (e Gamma(1+a))
    cdef Pair log_power = add(
        precise_log_over(select(given < 0.0, 1.0, 0.0), as_pair(given), at_one.factor),
        negated(add_real(at_one.exponent, 1.0)),
    )
    cdef Pair log_root = normalised(divide(normalised(log_power), as_pair(a)))
    cdef Split parts = split_near_one(rate)
    return exp_times(log_root, 1.0 / parts.mantissa, -parts.power).hi


cdef void rate_inverse(Shape* shape, real* args, real* results) noexcept nogil:
    inverse(shape, args, results)
    cdef real a = args[0]
    cdef real rate = args[START + 1]
    # A small rate magnifies the root's underflow. Below this a, any quotient is 0.
    cdef mask lost = (results[0] < DBL_MIN) & (args[1] != 0.0) & (a > two_to(-70))
    lost = lost & (rate > 0.0) & (rate < 1.0)
    results[0] = results[0] / rate
    if not SINGLE and any_lane(lost):
        results[0] = select(lost, tiny_root_over(shape, a, args[1], rate), results[0])


row("chdtri", 2, 3, 1, from_chi_squared_tail, inverse_key, doubled_inverse)
row("pdtri", 2, 3, 1, from_count, inverse_key, inverse)
row("gdtrix", 3, 4, 1, from_rate_and_p, inverse_key, rate_inverse)
row("gdtria", 3, 4, 1, from_p_and_x, inverse_key, rate_inverse)
add_cache("chdtri pdtri", 0)
add_cache("gdtrix gdtria", 1)
