# The derivatives in a.

include "coefficients.pxi"
include "slope.pxi"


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


if not SINGLE:
    row("dP_da", 2, 2, 1, NULL, tail_key, dP_da)
