# The exponential, and numbers held as exp(exponent) times a factor.

ctypedef struct Exponential:
    Pair exponent
    Pair factor


# Cython's own constructor for a nested struct drags in a conversion to Python.
cdef inline Exponential exponential(Pair exponent, Pair factor) noexcept nogil:
    cdef Exponential number
    number.exponent = exponent
    number.factor = factor
    return number


cdef inline Pair evaluate_scaled(Exponential number, real power) noexcept nogil:
    """number times 2^power, for an integer power, with hi the rounded result.

    The error is about 2^-56 of the result, or of its distance from 1 if both the
    exponential and the factor are near 1. The exponent may be infinite.
    """
    cdef Pair exponent = number.exponent
    cdef mask beyond = absolute(exponent.hi) > 3000.0
    if any_lane(beyond):
        exponent = select_pair(
            beyond, as_pair(clamp(exponent.hi, -3000.0, 3000.0)), exponent
        )
    cdef real k = nearest_integer(exponent.hi * (1.0 / LN2))
    cdef Pair r = ordered_sum_of(
        fma(k, -LN2_HEAD, exponent.hi), fma(k, -LN2_REST, exponent.lo)
    )
    cdef real rest = polynomial(EXP_REST, r.hi)
    cdef Pair growth
    if SINGLE:
        growth = fast_two_sum(1.0, fma(r.hi * r.hi, rest, r.hi))
    else:
        rest = fma(r.hi * r.hi, rest, fma(r.lo, r.hi, r.lo))
        growth = normalised(one_plus(Pair(r.hi, rest)))
    cdef Pair value = full_product(growth, number.factor)
    value = fast_two_sum(value.hi, value.lo)
    k = k + power
    if all_lanes(absolute(k) <= 1022.0):
        return rescaled(value, power_of_two(k))
    return Pair(ldexp(value.hi, k), ldexp(value.lo, k))


cdef Pair evaluate(Exponential number) noexcept nogil:
    return evaluate_scaled(number, 0.0)


cdef Pair exp_times(Pair exponent, real factor, real power) noexcept nogil:
    """exp(exponent) factor 2^power, free of intermediate overflow."""
    return evaluate_scaled(exponential(exponent, as_pair(factor)), power)


cdef inline real plain_exp(Table rest, real x) noexcept nogil:
    """exp(x) for x < 700; about an ulp with EXP_REST, 2e-8 with QUICK_EXP_REST."""
    x = maximum(x, -2000.0)
    cdef real k = nearest_integer(x * (1.0 / LN2))
    cdef real r = fma(k, -LN2_REST, fma(k, -LN2_HEAD, x))
    cdef real growth = 1.0 + fma(r * r, polynomial(rest, r), r)
    if all_lanes(k >= -1022.0):
        return growth * power_of_two(k)
    return ldexp(growth, k)


cdef real exp(real x) noexcept nogil:
    return plain_exp(EXP_REST, x)


cdef inline real exp_rest(real x) noexcept nogil:
    """e^x - 1 - x, with relative accuracy near 0, for x < 700."""
    cdef mask near = absolute(x) <= 0.5 * LN2
    cdef real rest = x * x * polynomial(EXP_REST, x)
    if all_lanes(near):
        return rest
    return select(near, rest, (exp(x) - 1.0) - x)
