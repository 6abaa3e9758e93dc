# The inverses of SciPy's distribution functions, with its conventions and edge values.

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


cdef void from_p_and_mean(Shape* shape, real* args) noexcept nogil:
    """A mean of 0 gives a shape of 0, and a probability of 1 none."""
    cdef real p = select(args[0] < 1.0, args[0], NAN)
    args[0], args[1] = args[1], select((args[1] == 0.0) & (p > 0.0), 0.0, p)
    start_shape_from_q(shape, args)


cdef void count_inverse(Shape* shape, real* args, real* results) noexcept nogil:
    shape_inverse(shape, args, results)
    results[0] = select(results[0] < 1.0, 0.0, results[0] - 1.0)


cdef void from_rate_p_and_x(Shape* shape, real* args) noexcept nogil:
    """Turn (rate, p, x) into (rate, signed_tail, start, x)."""
    cdef real rate = args[0]
    cdef real p = args[1]
    cdef real x = args[2]
    cdef Point point
    set_product(&point, 0.0, rate, x)
    args[0] = select(is_positive_finite(rate) & (x < INFINITY), point.x, NAN)
    if point.is_plain:
        point.x_power = 0.0
    start_shape(args, p, 1.0 - p, point.x_power)
    cdef mask possible = (args[0] > 0.0) & (p > 0.0) & (p < 1.0)
    args[START] = select(possible & (args[0] == INFINITY), INFINITY, args[START])
    args[START] = select(
        args[0] == 0.0, select((p > 0.0) & (p <= 1.0), 0.0, NAN), args[START]
    )
    args[0], args[START + 1] = rate, x


cdef real product_shape_key(Shape* shape, real* args) noexcept nogil:
    cdef real x = maximum(args[0] * args[START + 1], DBL_MIN)
    return keys_of(args[START], x, is_positive_finite(args[START]))


cdef void product_shape(Shape* shape, real* args, real* results) noexcept nogil:
    cdef Point point
    set_product(&point, args[START], args[0], args[START + 1])
    results[0] = refine_shape(shape, &point, args[1])


cdef void from_p_and_statistic(Shape* shape, real* args) noexcept nogil:
    """Chi-squared is the gamma law of rate 1/2, with other edges in SciPy."""
    cdef real p = args[0]
    cdef real x = args[1]
    args[0], args[1], args[2] = 0.5, p, x
    from_rate_p_and_x(shape, args)
    cdef real edge = root_at_edge(select(x > 0.0, x, NAN), p == 1.0, p == 0.0)
    args[START] = select(is_positive_finite(x), args[START], edge)


cdef void doubled_shape(Shape* shape, real* args, real* results) noexcept nogil:
    product_shape(shape, args, results)
    results[0] = results[0] + results[0]


row("chdtri", 2, 3, 1, from_chi_squared_tail, inverse_key, doubled_inverse)
row("pdtri", 2, 3, 1, from_count, inverse_key, inverse)
row("gdtrix", 3, 4, 1, from_rate_and_p, inverse_key, rate_inverse)
row("gdtria", 3, 4, 1, from_p_and_x, inverse_key, rate_inverse)
add_cache("chdtri pdtri", 0)
add_cache("gdtrix gdtria", 1)
if not SINGLE:
    row("chdtriv", 2, 4, 1, from_p_and_statistic, product_shape_key, doubled_shape)
    row("pdtrik", 2, 3, 1, from_p_and_mean, shape_inverse_key, count_inverse)
    row("gdtrib", 3, 4, 1, from_rate_p_and_x, product_shape_key, product_shape)
