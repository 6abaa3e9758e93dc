# Temme's uniform expansion (section 2.5), for a >= 12 and 0.3 a <= x <= 2.35 a.
#
# The beta recursion integrates any polynomial in eta against exp(-a eta^2 / 2)
# exactly. So the tables are fits to f(eta) where that weight matters, not Taylor
# coefficients: 23 terms do the work of 34, and narrower tiers need 15 and 9.

cdef inline mask within(
    real a, real x, double least_a, double low, double high
) noexcept nogil:
    return (a >= least_a) & (x >= low * a) & (x <= high * a)


cdef inline mask in_wide_tier(real a, real x) noexcept nogil:
    return within(a, x, WIDE_A, WIDE_LOW, WIDE_HIGH)


cdef inline mask in_middle_tier(real a, real x) noexcept nogil:
    return within(a, x, MIDDLE_A, MIDDLE_LOW, MIDDLE_HIGH)


cdef inline mask in_narrow_tier(real a, real x) noexcept nogil:
    return within(a, x, NARROW_A, NARROW_LOW, NARROW_HIGH)


ctypedef struct BetaSum:
    real total  # of beta_n eta^n
    real gamma_star  # the by-product 1 + beta_1 / a


cdef inline BetaSum beta_sum(Table d, real inverse_a, real eta) noexcept nogil:
    """Run beta_n = (n+2) beta_(n+2) / a + d_(n+1) backwards; d starts at d_1."""
    cdef real previous = d.hi[d.size - 1]
    cdef real beta = d.hi[d.size - 2]
    cdef real total = fma(previous, eta, beta)
    cdef int n
    for n in reversed(range(d.size - 2)):
        previous, beta = beta, fma(inverse_a * <double>(n + 2), previous, d.hi[n])
        total = fma(total, eta, beta)
    return BetaSum(total, fma(previous, inverse_a, 1.0))


cdef inline void merge_tier(
    BetaSum* found, mask tier, Table d, real inverse_a, real eta
) noexcept nogil:
    cdef BetaSum own
    if any_lane(tier):
        own = beta_sum(d, inverse_a, eta)
        found.total = select(tier, own.total, found.total)
        found.gamma_star = select(tier, own.gamma_star, found.gamma_star)


cdef inline real eta_from(Shape* shape, real y, mask is_upper) noexcept nogil:
    """eta, given y = |eta| sqrt(a/2)."""
    need_inverse_root(shape)
    return y * shape.inverse_root * select(is_upper, ROOT_TWO, -ROOT_TWO)


cdef inline Tail uniform_tail(
    Shape* shape, real x, mask active, bint with_elasticity
) noexcept nogil:
    """Q or P = exp(-y^2) (erfcx(y)/2 +- S_a(eta) / sqrt(2 pi a)), y^2 = a eta^2 / 2."""
    cdef real a = shape.a
    cdef mask is_upper = x > a
    cdef Pair exponent = stirling_exponent(a, x)
    cdef Pair y = as_pair(sqrt(absolute(exponent.hi)))
    if not SINGLE:
        y.lo = -0.5 * rough_reciprocal(y.hi) * (
            residual(y.hi, y.hi, exponent.hi) + exponent.lo
        )
    cdef real eta = eta_from(shape, y.hi, is_upper)
    cdef real inverse_a = shape.inverse_root * shape.inverse_root

    cdef mask narrow = in_narrow_tier(a, x)
    cdef mask middle = in_middle_tier(a, x)
    cdef BetaSum series = BetaSum(0.0, 1.0)
    merge_tier(&series, active & ~middle, UNIFORM_WIDE, inverse_a, eta)
    merge_tier(&series, active & middle & ~narrow, UNIFORM_MIDDLE, inverse_a, eta)
    merge_tier(&series, active & narrow, UNIFORM_NARROW, inverse_a, eta)

    cdef real weight = INVERSE_ROOT_TWO_PI * shape.inverse_root / series.gamma_star
    cdef real correction = select(is_upper, weight, -weight) * series.total
    cdef Pair factor = add_ordered(rescaled(erfcx(y), 0.5), as_pair(correction))
    cdef real elasticity = 0.0
    if with_elasticity:
        elasticity = a * weight / rounded(factor)
    return make_tail(exponential(exponent, factor), is_upper, elasticity)


cdef inline real uniform_slope(Shape* shape, Tail* tail) noexcept nogil:
    """(dQ/da) / D.

    The derivative weights Q's integrand by ln t - psi(a), so the same recursion
    sums it. The weight has mean zero, which removes the erfc term.
    """
    cdef real inverse_a = 1.0 / shape.a
    cdef real y = sqrt(absolute(tail.value.exponent.hi))
    cdef real eta = eta_from(shape, y, tail.is_upper)
    return fma(
        inverse_a - digamma_excess(shape.a),
        beta_sum(UNIFORM_WIDE, inverse_a, eta).total,
        beta_sum(UNIFORM_SLOPE, inverse_a, eta).total,
    )
