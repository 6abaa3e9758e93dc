# Temme's uniform expansion (section 2.5), for a >= 12 and 0.3 a <= x <= 2.35 a.
#
# The beta recursion integrates any polynomial in eta against exp(-a eta^2 / 2)
# exactly. So the tables are fits to f(eta) where that weight matters, not Taylor
# coefficients: 23 terms do the work of 34, and the two central tiers need far fewer.
# Uses: methods/shape, methods/dominant, methods/tail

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
    real rest  # total - d_1
    real beta_1


cdef inline BetaSum beta_sum(Table d, real inverse_a, real eta) noexcept nogil:
    """Run beta_n = (n+2) beta_(n+2) / a + d_(n+1) backwards; d starts at d_1."""
    cdef real previous = d.hi[d.size - 1]
    cdef real beta = d.hi[d.size - 2]
    cdef real total = fma(previous, eta, beta)
    cdef int n
    for n in reversed(range(1, d.size - 2)):
        previous, beta = beta, fma(inverse_a * <double>(n + 2), previous, d.hi[n])
        total = fma(total, eta, beta)
    cdef real rest = fma(total, eta, (inverse_a + inverse_a) * previous)
    return BetaSum(rest + d.hi[0], rest, beta)


cdef inline real share_of_one_plus(real t, bint central) noexcept nogil:
    """t / (1 + t) for |t| <= 1/140, or 1/600 if central, without the divider."""
    cdef real square = t * t
    cdef real head = t - square
    cdef real rest = square
    if not SINGLE:
        rest = fma(square, square if central else fma(square, square, square), square)
    return fma(head, rest, head)


cdef inline void uniform_tail(
    Tail* tail, Shape* shape, mask is_upper, Table d, bint central, Pair exponent,
    bint with_scaled,
) noexcept nogil:
    """Q or P = exp(-y^2) (erfcx(y)/2 +- S_a(eta) / sqrt(2 pi a)); y^2 = a eta^2 / 2."""
    tail.value.exponent = exponent
    tail.is_upper = is_upper
    # Rounding may leave an exponent near 0 with either sign.
    cdef Pair y = root_of(Pair(maximum(-exponent.hi, two_to(-400)), -exponent.lo))
    need_inverse_root(shape)
    cdef Pair normal = erfcx_of_pair(0.5, y, central)
    cdef real root = select(is_upper, shape.inverse_root, -shape.inverse_root)
    cdef real inverse_a = root * root
    cdef BetaSum series = beta_sum(d, inverse_a, rounded(y) * root * ROOT_TWO)
    # S_a = total / Gamma*(a), and Gamma*(a) = 1 + beta_1 / a is a by-product.
    cdef real loss = share_of_one_plus(series.beta_1 * inverse_a, central)
    if not SINGLE and not central:  # here S_a can be a third of the result
        loss = fma(root_shortfall(shape), -0.5, loss)
    # d_1 outweighs the rest, so it alone must meet only one rounding.
    cdef Pair c = Pair(INVERSE_ROOT_TWO_PI, INVERSE_ROOT_TWO_PI_REST)
    cdef Pair leading = full_product(c, Pair(d.hi[0], d.lo[0]))
    cdef real rest = fma(-loss, series.total, series.rest + leading.lo / c.hi)
    tail.value.factor = add_product(normal, root, fma(c.hi, rest, leading.hi))
    if with_scaled:
        tail.scaled = quotient(
            rounded(tail.value.factor), fma(-loss, c.hi, c.hi) * shape.inverse_root
        )


cdef void wide_expansion(
    Tail* tail, Shape* shape, Pair* exponent, In gap, bint with_scaled
) noexcept nogil:
    uniform_tail(tail, shape, gap > 0.0, UNIFORM_WIDE, False, exponent[0], with_scaled)


cdef inline void wide_tail(
    Tail* tail, Shape* shape, In x, bint with_scaled
) noexcept nogil:
    cdef Pair exponent = dominant_exponent(shape.a, x)
    wide_expansion(tail, shape, &exponent, x - shape.a, with_scaled)


cdef void middle_tail(Tail* tail, Shape* shape, In x, bint with_scaled) noexcept nogil:
    cdef Pair exponent = central_exponent(shape.a, x, False)
    uniform_tail(tail, shape, x > shape.a, UNIFORM_MIDDLE, True, exponent, with_scaled)


cdef inline void narrow_steps(
    Tail* tail, Shape* shape, real x, bint with_scaled
) noexcept nogil:
    cdef Pair exponent = central_exponent(shape.a, x, True)
    uniform_tail(tail, shape, x > shape.a, UNIFORM_NARROW, True, exponent, with_scaled)


cdef void narrow_tail(Tail* tail, Shape* shape, In x, bint with_scaled) noexcept nogil:
    narrow_steps(tail, shape, x, with_scaled)
