# SciPy's chi-squared, Poisson and gamma distribution functions: its conventions and
# edge values, as changes of argument for P, Q and their inverse.

cdef void from_chi_squared(Shape* shape, real* args) noexcept nogil:
    args[0] = 0.5 * args[0]
    args[1] = 0.5 * args[1]


cdef void from_chi_squared_tail(Shape* shape, real* args) noexcept nogil:
    args[0] = 0.5 * args[0]
    start_from_q(shape, args)


cdef void doubled_inverse(Shape* shape, real* args, real* results) noexcept nogil:
    inverse(shape, args, results)
    results[0] = 2.0 * results[0]


cdef void from_poisson(Shape* shape, real* args) noexcept nogil:
    """a = floor(k) + 1. A mean of 0 settles the result even if k is NaN."""
    cdef real k = args[0]
    cdef real nearest = select(k < two_to(52), (k + two_to(52)) - two_to(52), k)
    cdef real a = select(nearest > k, nearest, nearest + 1.0)
    args[0] = select(k < 0.0, NAN, select(args[1] == 0.0, 1.0, a))


cdef void from_rate(Shape* shape, real* args) noexcept nogil:
    """Turn (rate, shape, x) into (shape, rate x)."""
    args[0], args[1] = args[1], select(args[2] < 0.0, NAN, args[0] * args[2])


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
