# E_p(x) = x^-a Gamma(a, x) for p > 0, in terms of a = 1 - p.
# Uses: methods/fraction, methods/recurrence, methods/shape, methods/small_series

cdef inline mask in_series_range(real a, real x) noexcept nogil:
    return (x <= 1.0) & (a >= -20.0)


cdef inline real order_grade(real a, real x, int first) noexcept nogil:
    """A large order speeds the continued fraction as a large x does."""
    return fraction_grade(maximum(x, -0.125 * a), first)


cdef inline Pair first_order_series(Shape* shape, Pair log_x, real x) noexcept nogil:
    """E_1(x) = -ln x - gamma + x alternating_sum, the limit of the next at a = 0."""
    cdef Pair rest = multiply_real(alternating_sum(0.0, x), x)
    return add(add_ordered(negated(shape.gamma_excess), rest), negated(log_x))


cdef Pair low_order_series(Shape* shape, In a_rest, Pair* log_x, In x) noexcept nogil:
    """Gamma(1+a) ((x^-a - 1) / a - gamma_excess) + x alternating_sum, for a >= -1/2.

    This is the small series with the poles of its two parts taken out, so an order
    near 1 loses nothing. Only x^-a magnifies a_rest, the rounding error of 1 - p.
    """
    cdef real a = shape.a
    cdef Pair exponent = multiply(normalised(log_x[0]), Pair(-a, -a_rest))
    cdef Pair growth = add_real(exp_times(exponent, 1.0, 0.0), -1.0)
    cdef Pair head = divide(
        add(growth, multiply_real(shape.gamma_excess, -a)),
        multiply_real(shape.reciprocal_gamma, a),
    )
    return add(head, multiply_real(alternating_sum(a, x), x))


cdef inline Pair lowest_order(Shape* shape, real a, In a_rest, real x) noexcept nogil:
    """E_p(x) for p <= 3/2 and x <= 1. If it overflows, lo is NaN."""
    set_shape(shape, a)
    need_small_gamma(shape)
    cdef Pair log_x = finish_log(ATANH_REST, start_log(x, 1.0))
    x = maximum(x, NEGLIGIBLE_X)
    cdef mask is_first = a == 0.0
    cdef Pair value = as_pair(0.0)
    if any_lane(is_first):
        value = first_order_series(shape, log_x, x)
    if all_lanes(is_first):
        return value
    return select_pair(is_first, value, low_order_series(shape, a_rest, &log_x, x))


cdef real order_by_recurrence(
    Shape* shape, In a, In a_rest, In x, mask active, bint scaled
) noexcept nogil:
    """p E_(p+1) = e^-x - x E_p is stable upwards for x <= 1  (DLMF 8.19.12).

    The steps carry e^x E_p as a quotient. The first cancels most, and is in pairs.
    """
    cdef real steps = select(active & (a < 0.0), -nearest_integer(a), 0.0)
    cdef Pair lowest = lowest_order(shape, a + steps, a_rest, x)
    cdef real first = select(lowest.hi < INFINITY, rounded(lowest), INFINITY)
    cdef mask rises = steps > 0.0
    if not scaled and not any_lane(rises):
        return first
    cdef real small_x = maximum(x, NEGLIGIBLE_X)
    cdef Unscaled parts = expand(exponential(as_pair(-small_x), as_pair(1.0)))
    cdef Pair decay = rescaled(
        fast_two_sum(parts.head, parts.rest), power_of_two(parts.power)
    )
    cdef real order = 1.0 - shape.a
    cdef real top = select(rises, rounded(add(decay, multiply_real(lowest, -x))), first)
    cdef real bottom = select(rises, decay.hi * order, decay.hi)
    cdef Grades counts = grades_among(&steps, active)
    cdef mask going
    cdef int step
    for step in range(1, counts.lowest):
        order = order + 1.0
        top, bottom = fma(-small_x, top, bottom), bottom * order
    for step in range(max(counts.lowest, 1), counts.highest):
        order = order + 1.0
        going = steps > <double>step
        top = select(going, fma(-small_x, top, bottom), top)
        bottom = select(going, bottom * order, bottom)
    if scaled:
        return top / bottom
    return select(rises, top / bottom * decay.hi, first)


cdef real order_by_fraction(In a, In x, mask active, bint scaled) noexcept nogil:
    cdef real grade = order_grade(a, x, 0)
    cdef Quotient fraction = continued_fraction(
        a, x, grades_among(&grade, active), GENEROUS_STARTS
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
