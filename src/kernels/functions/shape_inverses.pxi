# The inverses of P and Q in a.
# Uses: methods/shape, methods/regions, methods/point, inversion/target, kernel,
#       functions/shape_root

cdef void start_shape(real* args, real p, real q, In x_power) noexcept nogil:
    """Leave args as (x, signed_tail, start); `x_power` is as in a Point."""
    cdef real x = args[0]
    args[1] = signed_tail(p, q)
    cdef Target target = probability_target(1.0, args[1])
    cdef real root = sqrt(x)
    cdef real z = quick_normal_quantile(-quick_target_log(&target, target.is_upper))
    z = select(target.is_upper, -minimum(z, ROOT_TWO * root), z)
    # Cornish and Fisher's expansion, as for a Poisson quantile.
    cdef real a = maximum(x + fma(z, root, fma(z, z, 2.0) * (1.0 / 6.0)), 0.5)
    # For a small x, -ln P is near a E1(x), and E1(x) near ln(1 + 1/(4x)).
    cdef real log_x = fma(x_power, LN2, quick_log(x))
    cdef real linear = quick_target_log(&target, False) / (log_x - quick_log(x + 0.25))
    a = select(x <= 1.0, minimum(a, maximum(linear, DBL_TRUE_MIN)), a)
    args[START] = select(
        is_positive_finite(x) & (p > 0.0) & (q > 0.0),
        a,
        root_at_edge(x, q == 0.0, p == 0.0),
    )


cdef void start_shape_from_p(Shape* shape, real* args) noexcept nogil:
    start_shape(args, args[1], 1.0 - args[1], 0.0)


cdef void start_shape_from_q(Shape* shape, real* args) noexcept nogil:
    start_shape(args, 1.0 - args[1], args[1], 0.0)


cdef real shape_inverse_key(Shape* shape, real* args) noexcept nogil:
    return keys_of(args[START], args[0], is_positive_finite(args[START]))


cdef void shape_inverse(Shape* shape, real* args, real* results) noexcept nogil:
    cdef Point point
    set_plain(&point, args[START], args[0])
    results[0] = refine_shape(shape, &point, args[1])


if not SINGLE:
    row("Pinv_a", 2, 3, 1, start_shape_from_p, shape_inverse_key, shape_inverse)
    row("Qinv_a", 2, 3, 1, start_shape_from_q, shape_inverse_key, shape_inverse)
