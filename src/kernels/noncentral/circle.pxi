# The law's contour integral as an asymptotic series, for a large R and a modest mu.
#
# On the circle through the saddle, s = e^(i theta) / q, put v = sin^2(theta / 2). The
# exponent is -E - 2 R v - i phi, with the phase phi = mu (theta - sin theta), and
#     Q = e^-E / (2 pi) times the integral over v of
#         e^(-2 R v) v^(-1/2) (A d / (2 q) + B - v A) / (v + d^2 / (4 q)),
# where A = cos(phi) / sqrt(1 - v) and B = sqrt(v) sin(phi); below the mean it is -P.
# Their Taylor coefficients obey
#     n A_n = (n - 1/2) A_(n-1) - 2 mu B_(n-1),   (n - 1/2) B_n = 2 mu A_(n-2).
# The first term integrates to an erfcx, and each later one follows from the last by
# taking off the pole. That magnifies roundings by about e^|phi| at the pole, so
# circle_grade leaves the far tails to the other methods.
# Uses: noncentral/law, noncentral/keys, noncentral/saddle

ctypedef struct CircleSums:
    real tail  # without its first term
    real y_slope, lam_slope  # the same integral with q s, and with 1, for s / (1 - s)


cdef inline void circle_steps(
    CircleSums* sums, Saddle* saddle, In grade, real pole, real moment, bint with_slopes
) noexcept nogil:
    """In powers of 2 R v, for which the pole is at -pole.

    `moment` is the first power's integral with the pole, and `plain` that without.
    """
    cdef real unit = 0.25 / saddle.half_width
    cdef real lean = 0.5 * saddle.d / saddle.q
    cdef real last = 1.0  # A_(n-1)
    cdef real before = 0.0
    cdef real a = 0.0  # A_n and B_n, over `unit`
    cdef real b = 0.0
    cdef real tail, cosines, turns
    cdef mask wanted
    cdef double n = 0.0
    cdef double plain = 1.0
    cdef int done
    sums.tail = sums.y_slope = sums.lam_slope = 0.0
    for done in range(<int>highest(grade)):
        tail = cosines = turns = 0.0
        for _ in range(TERMS_PER_GRADE):
            n += 1.0
            plain *= n - 0.5
            a = fma(n - 0.5, last, -(saddle.share * b)) * (1.0 / n)
            b = saddle.share * before * (1.0 / (n - 0.5))
            tail = fma(fma(lean, a, b - last), moment, tail)
            moment = fma(-pole, moment, plain)
            if with_slopes:
                cosines = fma(a, plain, cosines)
                turns = fma(b - last, plain, turns)
            last, before = unit * a, last
        wanted = grade > <double>done
        sums.tail = select(wanted, sums.tail + tail, sums.tail)
        if with_slopes:
            sums.lam_slope = select(wanted, sums.lam_slope + cosines, sums.lam_slope)
            sums.y_slope = select(wanted, sums.y_slope + turns, sums.y_slope)
    if with_slopes:
        sums.y_slope = fma(unit, fma(sums.y_slope, 2.0, sums.lam_slope), 1.0)
        sums.lam_slope = fma(unit, sums.lam_slope, 1.0)


cdef void sum_circle(
    CircleSums* sums, Saddle* saddle, In grade, In pole, In moment, bint with_slopes
) noexcept nogil:
    """Idle lanes have grade 0."""
    if with_slopes:
        circle_steps(sums, saddle, grade, pole, moment, True)
    else:
        circle_steps(sums, saddle, grade, pole, moment, False)


cdef void circle_tail(
    LawTail* tail, Law* law, Saddle* saddle, In grade, bint with_slopes
) noexcept nogil:
    cdef real root = sqrt(saddle.half_width)
    cdef real inverse_root_q = 1.0 / sqrt(saddle.q)
    cdef real distance = absolute(saddle.d) * root * inverse_root_q
    cdef Pair first = erfcx_times(0.5, distance, False)
    cdef real moment = fma(distance * (-2.0 * ROOT_PI), rounded(first), 1.0)
    cdef CircleSums sums
    sum_circle(&sums, saddle, grade, distance * distance, moment, with_slopes)

    tail.is_upper = saddle.is_above
    cdef real weight = (0.25 * INVERSE_ROOT_PI) / root
    cdef real rest = weight * select(tail.is_upper, sums.tail, -sums.tail)
    cdef Pair factor = normalised(add_real(multiply_real(first, inverse_root_q), rest))
    tail.value = exponential(saddle.exponent, factor)
    if with_slopes:
        weight = (weight + weight) / factor.hi
        tail.y_slope = weight * sums.y_slope * (1.0 + saddle.share) * saddle.half_width
        tail.lam_slope = weight * sums.lam_slope * (law.mu + law.lam.hi)
