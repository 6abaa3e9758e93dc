# Exponents, mantissas and rounding, from the bits of a double.
# Uses: only arithmetic

ctypedef struct Split:
    real mantissa
    real power


cdef inline real two_to(int power) noexcept nogil:
    """2^power as a constant, for -1022 <= power <= 1023."""
    return from_bits(<uint64_t>(power + 1023) << 52)


cdef inline real nearest_integer(real x) noexcept nogil:
    """Round to even, for |x| <= 2^51."""
    cdef real shifter = 1.5 * two_to(52)
    return (x + shifter) - shifter


cdef inline real power_of_two(real power) noexcept nogil:
    """2^power, for an integer -1022 <= power <= 1023."""
    return shift_up(power + (two_to(52) + 1023.0), 52)


cdef inline real clamp(real x, real low, real high) noexcept nogil:
    return minimum(maximum(x, low), high)


cdef real ldexp(In x, In power) noexcept nogil:
    """x 2^power, rounded once. Three steps span the whole range of doubles."""
    cdef real last = clamp(power, -1022.0, 1023.0)
    cdef real middle = clamp(power - last, -1022.0, 1023.0)
    cdef real first = clamp(power - last - middle, -1022.0, 1023.0)
    return x * power_of_two(first) * power_of_two(middle) * power_of_two(last)


cdef inline real scale_down(real x, real power) noexcept nogil:
    """ldexp for 2^-700 < x < 2^100 and a result up to 1, at full speed if subnormal."""
    cdef real units = x * power_of_two(clamp(power + 1022.0, -200.0, 1023.0))
    cdef mask subnormal = units < 1.0
    return subtract_bits(
        select(subnormal, units + 1.0, units), select(subnormal, 1.0, 0.5)
    )


cdef inline real top_bits(real x, int count, real less) noexcept nogil:
    """The top bits as a whole number, minus another."""
    return or_bits(shift_down(x, 64 - count), two_to(52)) - (two_to(52) + less)


cdef inline real half_binades(real x, int power, real start) noexcept nogil:
    """start, plus how many of the marks 2^n and 1.5 2^n lie in (2^power, x]."""
    return top_bits(x, 13, 2.0 * (1023 + power) - start)


cdef inline real unit_scale(real x) noexcept nogil:
    """The power of two that brings x >= 1 into [1, 2), or [2, 4) from 2^1023."""
    cdef real binade = and_bits(minimum(x, two_to(1022)), INFINITY)
    return subtract_bits(two_to(1023), binade)


cdef inline Split split(real x, real low) noexcept nogil:
    """x = mantissa 2^power with low <= mantissa < 2 low, for finite x > 0."""
    cdef real bias = 2048.0
    cdef mask subnormal = x < DBL_MIN
    if any_lane(subnormal):
        # Its bits as a whole number: Intel's CPUs multiply a subnormal very slowly.
        x = select(subnormal, or_bits(x, two_to(52)) - two_to(52), x)
        bias = select(subnormal, bias + 1074.0, bias)
    cdef real distance = subtract_bits(x, add_bits(low, from_bits(1ULL << 63)))
    return Split(
        add_bits(and_bits(distance, from_bits((1ULL << 52) - 1)), low),
        top_bits(distance, 12, bias),
    )


cdef inline bint is_uniform(In x) noexcept nogil:
    return all_lanes(x == first_lane(x))


cdef inline mask is_positive_finite(real x) noexcept nogil:
    return (x > 0.0) & (x < INFINITY)
