# E_p(x) = x^-a Gamma(a, x) for p > 0, in terms of a = 1 - p.
# Uses: methods/keys, methods/shape, methods/recurrence, methods/small_series,
#       methods/fraction, expint/coefficients

cdef inline mask in_series_range(real a, real x) noexcept nogil:
    return (x <= 1.0) & (a >= -SERIES_ORDERS)


cdef inline real order_grade(real a, real x, int first) noexcept nogil:
    """A large order speeds the continued fraction as a large x does."""
    return fraction_grade(maximum(x, a * (-1.0 / ORDERS_PER_X)), first)


cdef Pair first_order(In x) noexcept nogil:
    """E_1(x) = x - gamma - ln x - x^2/4 + ..., for x <= 1  (DLMF 6.6.2).

    It is not normalised. The first difference is exact where the terms cancel.
    """
    cdef Reduced parts = start_log(x, 1.0)
    cdef real clear_x = maximum(x, NEGLIGIBLE_X)
    cdef real curve = clear_x * polynomial(FIRST_ORDER_REST, clear_x)
    cdef Pair log_x = finish_log(ATANH_REST, parts)
    return Pair(
        (clear_x - EULERS_GAMMA) - log_x.hi,
        fma(curve, clear_x, -EULERS_GAMMA_REST - log_x.lo),
    )


cdef Pair low_order(Shape* shape, In a, In a_rest, In x) noexcept nogil:
    """Gamma(1+a) ((x^-a - 1) / a - gamma_excess) + x alternating_sum, for a >= -1/2.

    This is the small series with the poles of its two parts taken out, so an order
    near 1 loses nothing. Only x^-a magnifies a_rest, the rounding error of 1 - p.
    """
    set_shape(shape, a)
    need_small_gamma(shape)
    cdef Pair exponent = multiply(log(x), Pair(-a, -a_rest))
    cdef Pair growth = add_real(exp_times(exponent, 1.0, 0.0), -1.0)
    cdef Pair head = divide(
        add(growth, multiply_real(shape.gamma_excess, -a)),
        multiply_real(shape.reciprocal_gamma, a),
    )
    cdef real clear_x = maximum(x, NEGLIGIBLE_X)
    cdef Pair total = add(head, multiply_real(alternating_sum(a, clear_x), clear_x))
    return select_pair(total.hi < INFINITY, total, as_pair(INFINITY))


cdef inline Pair lowest_order(Shape* shape, real a, In a_rest, In x) noexcept nogil:
    """E_p(x) for p <= 3/2 and x <= 1."""
    cdef mask is_first = a == 0.0
    if all_lanes(is_first):
        return first_order(x)
    cdef Pair value = low_order(shape, a, a_rest, x)
    if any_lane(is_first):
        return select_pair(is_first, first_order(x), value)
    return value


cdef real order_by_recurrence(
    Shape* shape, In a, In a_rest, In x, mask active, bint scaled
) noexcept nogil:
    """p E_(p+1) = e^-x - x E_p is stable upwards for x <= 1  (DLMF 8.19.12).

    The steps carry e^x E_p as a quotient. The first cancels most, so it takes the
    parts of both terms singly.
    """
    cdef real steps = maximum(-nearest_integer(a), 0.0)
    cdef Grades counts = one_grade(<int>first_lane(select(active, steps, 0.0)))
    if not all_lanes(steps == <double>counts.lowest):
        counts = grades_among(&steps, active)
    cdef Pair lowest = lowest_order(shape, a + steps, a_rest, x)
    if not scaled and counts.highest == 0:
        return rounded(lowest)
    cdef real clear_x = maximum(x, NEGLIGIBLE_X)
    cdef Unscaled parts = expand(exponential(as_pair(-clear_x), as_pair(1.0)))
    cdef real scale = power_of_two(parts.power)
    cdef real decay = (parts.head + parts.rest) * scale
    cdef real top = residual(-x, lowest.hi, parts.head * scale)
    top = fma(-x, lowest.lo, fma(parts.rest, scale, top))
    cdef real order = 1.0 - (a + steps)
    cdef real bottom = decay * order
    cdef mask going
    cdef int step
    for step in range(1, counts.lowest):
        order = order + 1.0
        top, bottom = fma(-clear_x, top, bottom), bottom * order
    for step in range(max(counts.lowest, 1), counts.highest):
        order = order + 1.0
        going = steps > <double>step
        top = select(going, fma(-clear_x, top, bottom), top)
        bottom = select(going, bottom * order, bottom)
    cdef real value = top / bottom
    if not scaled:
        value = value * decay
    if counts.lowest > 0:
        return value
    return select(
        steps > 0.0, value, rounded(lowest) / decay if scaled else rounded(lowest)
    )


cdef real order_by_fraction(In a, In x, mask active, bint scaled) noexcept nogil:
    cdef real grade = order_grade(a, x, 0)
    cdef Quotient fraction = continued_fraction(
        a, x, grades_among(&grade, active), ORDER_STARTS
    )
    cdef real value = rounded(fraction.bottom) / rounded(fraction.top)
    cdef mask vast = x - a > two_to(60)  # the first level is all, and may overflow
    if unlikely(any_lane(vast)):
        value = select(vast, 0.5 / (0.5 * x - 0.5 * a), value)
    return value if scaled else value * plain_exp(EXP_REST, -x)


cdef inline real exponential_integral(
    Shape* shape, In a, In a_rest, In x, mask active, bint scaled
) noexcept nogil:
    """E_p(x) or e^x E_p(x), where 1 - p = a + a_rest, for finite a <= 1 and x > 0."""
    cdef mask near = active & in_series_range(a, x)
    cdef mask far = active & ~near
    if not any_lane(far):
        return order_by_recurrence(shape, a, a_rest, x, near, scaled)
    cdef real value = order_by_fraction(a, x, far, scaled)
    if not any_lane(near):
        return value
    return select(near, order_by_recurrence(shape, a, a_rest, x, near, scaled), value)
