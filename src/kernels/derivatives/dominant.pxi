# The derivatives of ln D in a: ln x - psi(1 + a), and -psi'(1 + a).
# Uses: methods/shape, derivatives/coefficients

cdef real digamma_excess(In a) noexcept nogil:
    """psi(1 + a) - ln a, for a >= 1."""
    cdef real inverse = 1.0 / a
    return inverse * polynomial(DIGAMMA_LARGE, inverse - 0.5)


cdef real trigamma(In a) noexcept nogil:
    """psi'(1 + a), for a >= 0."""
    cdef real inverse = 1.0 / (1.0 + a)
    return inverse * polynomial(TRIGAMMA, inverse - 0.5)


cdef Pair dominant_slope(In a, In x) noexcept nogil:
    """ln x - psi(1 + a), not normalised, for finite a >= 0 and x > 0.

    A large a goes inside the logarithm, so that nothing cancels as x nears it.
    """
    cdef real pivot = maximum(a, 1.0)
    cdef real scale = unit_scale(pivot)
    cdef Reduced parts = start_log(x, pivot * scale)
    parts.power = parts.power + top_bits(scale, 12, 1023.0)
    cdef mask small = a <= 1.0
    cdef Pair rest = as_pair(0.0)
    if any_lane(small):
        rest = sum_of(EULER, -a * polynomial(DIGAMMA_SMALL, a - 0.5))
    if not all_lanes(small):
        rest = select_pair(small, rest, as_pair(-digamma_excess(pivot)))
    return add(finish_log(ATANH_REST, parts), rest)


cdef void logD_slopes(Shape* shape, real* args, real* results) noexcept nogil:
    """The derivatives of ln D in a, in x, and twice in a."""
    cdef real a = args[0]
    cdef real x = args[1]
    cdef mask valid = (a >= 0.0) & (x >= 0.0) & (minimum(a, x) < INFINITY)
    cdef real in_a = select(
        (a < INFINITY) & is_positive_finite(x),
        rounded(dominant_slope(a, x)),
        select(x > a, INFINITY, -INFINITY),
    )
    cdef real in_x = select((a == 0.0) | (x == INFINITY), -1.0, (a - x) / absolute(x))
    results[0] = select(valid, in_a, NAN)
    results[1] = select(valid, in_x, NAN)
    results[2] = select(valid, -trigamma(a), NAN)
