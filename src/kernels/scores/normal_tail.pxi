# The normal tail, times SCORE_LIFT. That keeps the least p_zero, and the low part of a
# tail beside it, clear of the subnormals.
# Uses: scores/coefficients

cdef inline Pair scaled_normal_tail(double scale, real size) noexcept nogil:
    """2 Phi(-size) exp(size^2 / 2) times a power of two."""
    cdef Pair y = multiply_real(Pair(SCORE_ROOT_HALF, SCORE_ROOT_HALF_REST), size)
    return erfcx_of_pair(scale, y, False)


cdef inline Pair lifted_normal_tail(real size) noexcept nogil:
    """Phi(-size), normalised. Past SCORE_LAST_Z it is only far below every double.

    Taking p_zero away magnifies its error, so it has 50 bits even for float32.
    """
    size = minimum(size, SCORE_LAST_Z)
    cdef real y, common, bottom, root
    if SINGLE:  # erfcx_of_pair's formula, on the double build's tables
        y = size * SCORE_ROOT_HALF
        common = polynomial(SCORE_ERFCX_DENOMINATOR, y)
        bottom = fma(common, ROOT_PI, -polynomial(SCORE_ERFCX_NUMERATOR, y))
        root = plain_exp(SCORE_EXP_REST, -0.25 * size * size)
        return as_pair(0.5 * SCORE_LIFT * root * root * common / fma(bottom, y, common))
    cdef Unscaled parts = expand(
        exponential(product_of(-0.5 * size, size), scaled_normal_tail(0.5, size))
    )
    return rescaled(
        fast_two_sum(parts.head, parts.rest),
        power_of_two(parts.power + SCORE_LIFT_POWER),
    )


cdef Pair full_polynomial(const Table* table, Pair* x) noexcept nogil:
    """Horner's rule with every step in pairs, whatever the terms' sizes."""
    cdef Pair total = as_pair(0.0)
    cdef int n
    for n in reversed(range(table.size)):
        total = normalised(add(multiply(total, x[0]), Pair(table.hi[n], table.lo[n])))
    return total


cdef Pair full_normal_tail(In size) noexcept nogil:
    """lifted_normal_tail to 2^-95, at ten times the cost; for the double build."""
    cdef Pair exponent = exact_product(-0.5 * size, size)
    cdef real k = nearest_integer(exponent.hi * (1.0 / LN2))
    cdef Pair r = two_sum(fma(k, -LN2_HEAD, exponent.hi), -k * LN2_MIDDLE)
    r = normalised(with_correction(add_real(r, exponent.lo), -k * LN2_LAST))
    cdef Pair shifted = two_sum(size, SCORE_MILLS_PIVOT)
    cdef Pair t = divide(two_sum(size, -SCORE_MILLS_PIVOT), shifted)
    cdef Pair ratio = divide(full_polynomial(&SCORE_FULL_MILLS, &t), shifted)
    cdef Pair tail = multiply(ratio, full_polynomial(&SCORE_FULL_EXP, &r))
    return rescaled(normalised(tail), power_of_two(k + SCORE_LIFT_POWER))
