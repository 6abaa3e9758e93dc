# The partial derivatives of P.

cdef void dP_da(Shape* shape, real* args, real* results) noexcept nogil:
    cdef real a = off_zero(args[0])
    cdef real x = args[1]
    cdef mask active = (args[0] >= 0.0) & is_ordinary(a, x)
    cdef Tail tail
    direct_tail(&tail, shape, a, x, active, True)
    cdef real slope = tail_log_slope(&tail, a, x, active)
    cdef real factor = -absolute(slope) * rounded(tail.value.factor)
    results[0] = select(
        active,
        exp_times(tail.value.exponent, factor, 0.0).hi,
        0.0 * limit_of_P(args[0], x),
    )


cdef void dP_dx(Shape* shape, real* args, real* results) noexcept nogil:
    """a D / x, with the powers of two set aside as a / x may be out of range."""
    cdef real a = args[0]
    cdef real x = args[1]
    cdef mask active = is_ordinary(a, x)
    cdef Split top = split_near_one(a)
    cdef Split bottom = split_near_one(x)
    set_shape(shape, a)
    cdef Exponential dominant = dominant_part(shape, x)
    cdef real factor = rounded(
        divide(multiply_real(dominant.factor, top.mantissa), as_pair(bottom.mantissa))
    )
    cdef real edge = select(
        (x == 0.0) & (a > 0.0) & (a <= 1.0),
        select(a == 1.0, 1.0, INFINITY),
        0.0 * limit_of_P(a, x),
    )
    results[0] = select(
        active, exp_times(dominant.exponent, factor, top.power - bottom.power).hi, edge
    )
