# Newton's method for the a with P(a, x) = p, on the logarithm of the smaller tail,
# which is concave in a.
# Uses: methods/shape, methods/tail, methods/direct, methods/point, inversion/target,
#       inversion/refine, derivatives/slope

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
