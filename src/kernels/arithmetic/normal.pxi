# The normal distribution's tail, scaled, and a first guess at its inverse.
# Uses: only arithmetic

cdef inline Pair root_of(Pair x) noexcept nogil:
    """sqrt(x), for a normal x; lo is up to 2^-37 of hi."""
    cdef real inverse = inverse_root_to(38, x.hi)
    cdef real y = x.hi * inverse
    if SINGLE:
        return as_pair(y)
    return Pair(y, (residual(-y, y, x.hi) + x.lo) * (0.5 * inverse))


cdef inline Pair erfcx_of_pair(double scale, Pair y, bint central) noexcept nogil:
    """exp(y^2) erfc(y) times a power of two, for 0 <= y < 2^600, or y <= 3 if central.

    It is 1 / (1 + sqrt(pi) y - y r(y)). As y r(y) is under a fifth of the
    denominator, the rounding errors of the rational r shrink by as much.
    """
    cdef real near = rounded(y)
    cdef real top, common
    if central:
        common = polynomial(CENTRAL_ERFCX_DENOMINATOR, near)
        top = polynomial(CENTRAL_ERFCX_NUMERATOR, near)
    else:
        near = minimum(near, two_to(40))
        common = polynomial(ERFCX_DENOMINATOR, near)
        top = polynomial(ERFCX_NUMERATOR, near)
    # Taking the sum from 1 is exact, however large it is.
    cdef Pair line = add_product(as_pair(1.0), y.hi, ROOT_PI)
    if not SINGLE:
        line.lo = fma(y.lo, ROOT_PI, fma(y.hi, ROOT_PI_REST, line.lo))
    return divide(
        as_pair(common * scale), add_product(multiply_real(line, common), -near, top)
    )


cdef inline Pair erfcx_times(double scale, real y, bint central) noexcept nogil:
    return erfcx_of_pair(scale, as_pair(y), central)


cdef inline real quick_normal_quantile(real depth) noexcept nogil:
    """The z >= 0 whose upper tail is exp(-depth) <= 1/2, to 6e-6 (or 1e-3) up to 50."""
    cdef real t = sqrt(depth + depth)
    cdef real s = minimum(t, two_to(40)) - 1.0
    cdef real bottom = polynomial(NORMAL_GAP_DENOMINATOR, s)
    cdef real top = polynomial(NORMAL_GAP_NUMERATOR, s)
    return t - top / bottom
