# The normal distribution's tail, scaled, and a first guess at its inverse.

cdef inline Pair erfcx_times(double scale, real y, bint central) noexcept nogil:
    """exp(y^2) erfc(y) times a power of two, for 0 <= y < 2^600, or y <= 3 if central.

    It is c / (c + y - y r(y)) with c = 1/sqrt(pi). As y r(y) is under a fifth of
    the denominator, the rounding errors of the rational r shrink by as much.
    """
    cdef real bounded, common, deficit
    if central:
        common = polynomial(CENTRAL_ERFCX_DENOMINATOR, y)
        deficit = y * polynomial(CENTRAL_ERFCX_NUMERATOR, y)
    else:
        bounded = minimum(y, two_to(40))
        common = polynomial(ERFCX_DENOMINATOR, bounded)
        deficit = bounded * polynomial(ERFCX_NUMERATOR, bounded)
    cdef Pair c = Pair(INVERSE_ROOT_PI, INVERSE_ROOT_PI_REST)
    return divide(
        multiply_real(rescaled(c, scale), common),
        add_ordered(multiply_real(add_real(c, y), common), as_pair(-deficit)),
    )


cdef inline real quick_normal_quantile(real depth) noexcept nogil:
    """The z >= 0 whose upper tail is exp(-depth) <= 1/2, to 6e-6 (or 1e-3) up to 50."""
    cdef real t = ROOT_TWO * depth * inverse_root_to(13 if SINGLE else 38, depth)
    cdef real s = minimum(t, two_to(40)) - 1.0
    cdef real bottom = polynomial(NORMAL_GAP_DENOMINATOR, s)
    cdef real top = polynomial(NORMAL_GAP_NUMERATOR, s)
    return fma(-top, reciprocal_to(12 if SINGLE else 25, bottom), t)
