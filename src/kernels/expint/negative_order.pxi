# E_p(x) for p < 0, in terms of b = -p, since 1 - p would be rounded:
#     e^x E_p(x) = (1 + Q(b, x) / D(b, x)) / x.
# Uses: methods/shape, methods/dominant, methods/tail, methods/direct,
#       expint/coefficients

cdef Pair balanced_exponent(In b, In x) noexcept nogil:
    """-b ln(e x / b), for b > 1024 and x <= b.

    Only an x near b / e gives a result in range. There the exponent is the difference
    of terms as large as b, so e x - b is found first, from three parts of e.
    """
    cdef real scale = unit_scale(b)
    cdef real unit_b = b * scale
    cdef real unit_x = maximum(x * scale, unit_b / 16.0)  # it has overflowed by then
    cdef Pair head = exact_product(unit_x, E_HEAD)
    cdef Pair gap = normalised(add_real(two_sum(head.hi, -unit_b), head.lo))
    gap = normalised(add(gap, exact_product(unit_x, E_MIDDLE)))
    gap = divide(with_correction(gap, unit_x * E_LAST), as_pair(unit_b))
    cdef Pair logarithm = normalised(precise_log_over(1.0, gap, as_pair(1.0)))
    return multiply_real(logarithm, -b)


cdef real negative_order(
    Shape* shape, In given, In x, mask active, bint scaled
) noexcept nogil:
    """Where the method gives P, the exponent of D joins that of the result."""
    cdef real b = off_zero(given)
    cdef Tail tail
    direct_tail(&tail, shape, b, x, active, True)
    cdef Pair exponent = as_pair(select(scaled, 0.0, -x))
    cdef Pair factor = two_sum(1.0, tail.scaled)
    cdef mask other = active & ~tail.is_upper
    cdef mask vast = other & (b > 1024.0)
    cdef Exponential dominant
    cdef Pair total
    if any_lane(other):
        dominant = dominant_part(shape, x)
        total = add(one_minus(evaluate(tail.value)), evaluate(dominant))
        factor = select_pair(other, divide(total, dominant.factor), factor)
        total = negated(dominant.exponent)
        if not scaled:
            total = normalised(add_real(total, -x))
        if not scaled and any_lane(vast):
            total = select_pair(vast, balanced_exponent(b, x), total)
        exponent = select_pair(other, total, exponent)
    cdef Split parts = split_near_one(x)
    factor = divide(factor, as_pair(parts.mantissa))
    return evaluate_scaled(exponential(exponent, factor), -parts.power).hi
