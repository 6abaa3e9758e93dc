# SciPy's inverses in the shape, with its conventions and edge values.
# Uses: methods/shape, methods/regions, methods/point, inversion/target, kernel,
#       functions/shape_root, functions/shape_inverses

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


if not SINGLE:
    row("chdtriv", 2, 4, 1, from_p_and_statistic, product_shape_key, doubled_shape)
    row("pdtrik", 2, 3, 1, from_p_and_mean, shape_inverse_key, count_inverse)
    row("gdtrib", 3, 4, 1, from_rate_p_and_x, product_shape_key, product_shape)
