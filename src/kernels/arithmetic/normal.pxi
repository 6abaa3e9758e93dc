# The normal distribution's tail, scaled, and a first guess at its inverse.

cdef inline Pair root_of(Pair x) noexcept nogil:
    """sqrt(x), for a normal x; lo is up to 2^-37 of hi."""
    cdef real inverse = inverse_root_to(38, x.hi)
    cdef real y = x.hi * inverse
    if SINGLE:
        return as_pair(y)
    return Pair(y, (residual(-y, y, x.hi) + x.lo) * (0.5 * inverse))


cdef inline Pair erfcx_from(
    double scale, real y, Pair line, bint central
) noexcept nogil:
    """exp(y^2) erfc(y) times a power of two, for 0 <= y < 2^600, or y <= 3 if central.

    It is c / (c + y - y r(y)) with c = 1/sqrt(pi). As y r(y) is under a fifth of
    the denominator, the rounding errors of the rational r shrink by as much.
    `line` is c + y.
    """
    cdef real top, common
    if central:
        common = polynomial(CENTRAL_ERFCX_DENOMINATOR, y)
        top = polynomial(CENTRAL_ERFCX_NUMERATOR, y)
    else:
        y = minimum(y, two_to(40))
        common = polynomial(ERFCX_DENOMINATOR, y)
        top = polynomial(ERFCX_NUMERATOR, y)
    cdef Pair c = Pair(INVERSE_ROOT_PI, INVERSE_ROOT_PI_REST)
    return divide(
        multiply_real(rescaled(c, scale), common),
        add_product(multiply_real(line, common), -y, top),
    )


cdef inline Pair erfcx_times(double scale, real y, bint central) noexcept nogil:
    cdef Pair line = add_real(Pair(INVERSE_ROOT_PI, INVERSE_ROOT_PI_REST), y)
    return erfcx_from(scale, y, line, central)


cdef inline Pair erfcx_of_pair(double scale, Pair y, bint central) noexcept nogil:
    """The same for a y from root_of; lo is up to 2^-37 of hi."""
    # This head of c ends in zeros, so the sum is exact for any y < 2^14, larger or not.
    cdef Pair line = ordered_sum_of(SHORT_INVERSE_ROOT_PI, y.hi)
    line = with_correction(line, y.lo + SHORT_INVERSE_ROOT_PI_REST)
    return erfcx_from(scale, rounded(y), line, central)


cdef inline real quick_normal_quantile(real depth) noexcept nogil:
    """The z >= 0 whose upper tail is exp(-depth) <= 1/2, to 6e-6 (or 1e-3) up to 50."""
    cdef real t = ROOT_TWO * depth * inverse_root_to(13 if SINGLE else 38, depth)
    cdef real s = minimum(t, two_to(40)) - 1.0
    cdef real bottom = polynomial(NORMAL_GAP_DENOMINATOR, s)
    cdef real top = polynomial(NORMAL_GAP_NUMERATOR, s)
    return fma(-top, reciprocal_to(12 if SINGLE else 25, bottom), t)
