# The a with P(a, x) = p, by Newton's method on the logarithm of the smaller tail,
# which is concave in a.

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


cdef real refine_shape(Shape* shape, Point* point, In given) noexcept nogil:
    """Improve the point's a to the root; `given` is a signed_tail."""
    cdef real x = point.x
    cdef real a = point.a
    cdef Target target = probability_target(1.0, given)
    cdef mask upper = target.is_upper
    cdef Pair wanted = precise_log_over(0.0, target.probability, as_pair(1.0))
    cdef mask active = is_positive_finite(a) & ~is_start_exact(x, a)
    cdef Tail tail
    cdef Pair reached, direct
    cdef real lift, rise, slope, w, moved
    cdef mask done
    for _ in range(MOST_EVALUATIONS):
        if not any_lane(active):
            break
        lift = lift_power(a, upper)
        direct_tail(
            &tail, shape, a * power_of_two(lift), x, active, not point.is_plain
        )
        slope = tail_log_slope(&tail, shape.a, x, active)
        if not point.is_plain:
            # The rest of a large x moves the root by less than an ulp.
            point.a = 0.0
            point.x_rest = select(x < two_to(35), point.x_rest, 0.0)
            move_tail(&tail, shape, point)
            slope = fma(point.x_power, LN2, slope)
        reached = log_from_tail(&tail, active & (upper ^ tail.is_upper), lift)
        rise = rounded(add(wanted, negated(reached)))
        direct = evaluate(tail.value)
        slope = shape.a * slope * select(
            upper ^ tail.is_upper, -direct.hi / one_minus(direct).hi, 1.0
        )
        w = select(active, rise / slope, 0.0)
        # Q is proportional to a small a, so a step down is taken in ln a.
        moved = select(
            upper & (w < -two_to(-10)), a * exp(minimum(w, 0.0)),
            fma(a, maximum(w, -0.99), a),
        )
        done = absolute(w) * (absolute(w) + absolute(rise)) < two_to(-54)
        active, a = active & ~done & is_still_moving(moved, a), select(active, moved, a)
    return select(active, NAN, a)


cdef void shape_inverse(Shape* shape, real* args, real* results) noexcept nogil:
    cdef Point point
    set_plain(&point, args[START], args[0])
    results[0] = refine_shape(shape, &point, args[1])


if not SINGLE:
    row("Pinv_a", 2, 3, 1, start_shape_from_p, shape_inverse_key, shape_inverse)
    row("Qinv_a", 2, 3, 1, start_shape_from_q, shape_inverse_key, shape_inverse)
