# The exponential, and numbers held as exp(exponent) times a factor.
# Uses: only arithmetic

ctypedef struct Exponential:
    Pair exponent
    Pair factor


# Cython's own constructor for a nested struct drags in a conversion to Python.
cdef inline Exponential exponential(Pair exponent, Pair factor) noexcept nogil:
    cdef Exponential number
    number.exponent = exponent
    number.factor = factor
    return number


# (head + rest) 2^power, with rest under half of head.
ctypedef struct Unscaled:
    real head, rest, power
    real growth  # the same without the factor, to an ulp or two


cdef inline Unscaled expand(Exponential number) noexcept nogil:
    """The exponent must be normalised, and below 2^20 in size.

    The error is about 2^-56 of the result, or of its distance from 1 if both the
    exponential and the factor are near 1.
    """
    cdef Pair factor = number.factor
    cdef real shifter = 1.5 * two_to(52)
    cdef real k = fma(number.exponent.hi, 1.0 / LN2, shifter) - shifter
    cdef real r = fma(k, -(LN2 if SINGLE else LN2_HEAD), number.exponent.hi)
    cdef real curve = r * r * polynomial(EXP_REST, r)
    cdef real rise = r + curve
    if SINGLE:
        return Unscaled(factor.hi, fma(factor.hi, rise, factor.lo), k, 1.0 + rise)
    cdef real r_rest = fma(k, -LN2_REST, number.exponent.lo)
    cdef real low = fma(factor.hi, r_rest, factor.lo)
    cdef real head = fma(factor.hi, r, factor.hi)
    cdef real rest = residual(factor.hi, r, factor.hi - head) + low
    rest = fma(factor.hi, curve, fma(low, rise, rest))
    return Unscaled(head, rest, k, fma(1.0 + rise, r_rest, 1.0 + rise))


cdef Pair evaluate_at(Exponential* address, In power) noexcept nogil:
    cdef Exponential number = address[0]
    cdef mask beyond = absolute(number.exponent.hi) > 3000.0
    if any_lane(beyond):
        number.exponent = select_pair(
            beyond, as_pair(clamp(number.exponent.hi, -3000.0, 3000.0)), number.exponent
        )
    cdef Unscaled parts = expand(number)
    cdef Pair value = fast_two_sum(parts.head, parts.rest)
    cdef real k = power + parts.power
    if all_lanes(absolute(k) <= 1022.0):
        return rescaled(value, power_of_two(k))
    return Pair(ldexp(value.hi, k), ldexp(value.lo, k))


cdef inline Pair evaluate_scaled(Exponential number, real power) noexcept nogil:
    """number times 2^power, with hi the rounded result, for any exponent."""
    return evaluate_at(&number, power)  # a call would copy it as a slow byte string


cdef inline Pair evaluate(Exponential number) noexcept nogil:
    return evaluate_scaled(number, 0.0)


cdef inline Pair exp_times(Pair exponent, real factor, real power) noexcept nogil:
    """exp(exponent) factor 2^power, free of intermediate overflow."""
    return evaluate_scaled(exponential(exponent, as_pair(factor)), power)


cdef inline real plain_exp(Table rest, real x) noexcept nogil:
    """exp(x) for x < 700; an ulp with EXP_REST, and roughly with QUICK_EXP_REST."""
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
