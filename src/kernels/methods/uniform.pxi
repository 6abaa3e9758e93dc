# Temme's uniform expansion (section 2.5), for a >= 12 and 0.3 a <= x <= 2.35 a.
#
# The beta recursion integrates any polynomial in eta against exp(-a eta^2 / 2)
# exactly. So the tables are fits to f(eta) where that weight matters, not Taylor
# coefficients: 23 terms do the work of 34, and the two central tiers need far fewer.

cdef inline mask in_wide_tier(real a, real x) noexcept nogil:
    return (a >= WIDE_A) & (x >= WIDE_LOW * a) & (x <= WIDE_HIGH * a)


cdef inline mask in_middle_tier(real a, real x) noexcept nogil:
    """Within some standard deviations, and within the table of central_exponent."""
    cdef real limit = minimum(MIDDLE_REACH**2 * a, MIDDLE_DEVIATIONS**2)
    return (a > MIDDLE_A) & ((x - a) * (x - a) < limit * a)


cdef inline mask in_narrow_tier(real a, real x) noexcept nogil:
    return (a > NARROW_A) & ((x - a) * (x - a) < NARROW_DEVIATIONS**2 * a)


ctypedef struct BetaSum:
    real total  # of beta_n eta^n
    real beta_1


cdef inline BetaSum beta_sum(Table d, real inverse_a, real eta) noexcept nogil:
    """Run beta_n = (n+2) beta_(n+2) / a + d_(n+1) backwards; d starts at d_1."""
    cdef real previous = d.hi[d.size - 1]
    cdef real beta = d.hi[d.size - 2]
    cdef real total = fma(previous, eta, beta)
    cdef int n
    for n in reversed(range(d.size - 2)):
        previous, beta = beta, fma(inverse_a * <double>(n + 2), previous, d.hi[n])
        total = fma(total, eta, beta)
    return BetaSum(total, previous)


cdef inline real over_one_plus(real x, real t) noexcept nogil:
    """x / (1 + t) for |t| <= 1/140, without the divider."""
    cdef real square = t * t
    cdef real rest = square
    if not SINGLE:
        rest = fma(square, fma(square, square, square), square)
    x = fma(-x, t, x)
    return fma(x, rest, x)


cdef inline real root_of_depth(Pair exponent) noexcept nogil:
    """sqrt(-exponent). Rounding may leave an exponent near 0 with either sign."""
    cdef real depth = maximum(-exponent.hi, two_to(-400))
    cdef real inverse = inverse_root_to(38, depth)
    cdef real y = depth * inverse
    if SINGLE:
        return y
    return fma(residual(y, y, -depth) + exponent.lo, -0.5 * inverse, y)


cdef inline void uniform_tail(
    Tail* tail, Shape* shape, In x, Table d, bint central, Pair exponent,
    bint with_scaled,
) noexcept nogil:
    """Q or P = exp(-y^2) (erfcx(y)/2 +- S_a(eta) / sqrt(2 pi a)); y^2 = a eta^2 / 2."""
    tail.value.exponent = exponent
    cdef real y = root_of_depth(exponent)
    need_inverse_root(shape)
    cdef Pair normal = erfcx_times(0.5, y, central)
    cdef mask is_upper = x > shape.a
    cdef real root = select(is_upper, shape.inverse_root, -shape.inverse_root)
    cdef real inverse_a = root * root
    cdef BetaSum series = beta_sum(d, inverse_a, y * root * ROOT_TWO)
    # Gamma*(a) = 1 + beta_1 / a is a by-product.
    cdef real weight = over_one_plus(
        INVERSE_ROOT_TWO_PI * root, series.beta_1 * inverse_a
    )
    tail.value.factor = add_ordered(normal, as_pair(weight * series.total))
    tail.is_upper = is_upper
    if with_scaled:
        tail.scaled = quotient(rounded(tail.value.factor), absolute(weight))


cdef void wide_tail(Tail* tail, Shape* shape, In x, bint with_scaled) noexcept nogil:
    cdef Pair exponent = dominant_exponent(shape.a, x)
    uniform_tail(tail, shape, x, UNIFORM_WIDE, False, exponent, with_scaled)


cdef void middle_tail(Tail* tail, Shape* shape, In x, bint with_scaled) noexcept nogil:
    cdef Pair exponent = central_exponent(ATANH_REST, shape.a, x)
    uniform_tail(tail, shape, x, UNIFORM_MIDDLE, True, exponent, with_scaled)


cdef void narrow_tail(Tail* tail, Shape* shape, In x, bint with_scaled) noexcept nogil:
    cdef Pair exponent = central_exponent(NARROW_ATANH_REST, shape.a, x)
    uniform_tail(tail, shape, x, UNIFORM_NARROW, True, exponent, with_scaled)
