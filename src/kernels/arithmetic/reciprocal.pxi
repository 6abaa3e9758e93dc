# Quotients and roots of limited precision, without the divider.
#
# One vector division can cost as much as thirty multiply-adds. The CPUs' own estimates
# differ from each other, so these start from the bits, which are nearly a logarithm.
# Arguments must be within 2^-1020 and 2^1020. Without FMA the divider is faster.
# Uses: only arithmetic

cdef inline real rough_quotient(real x, real y) noexcept nogil:
    """x/y plus at most an eighth."""
    return add_bits(subtract_bits(x, y), 1.0)


cdef inline real reciprocal_to(int bits, real x) noexcept nogil:
    """1/x to 12, 25 or 38 bits."""
    if not HAS_FMA:
        return 1.0 / x
    cdef real guess = subtract_bits(from_bits(0x7FDE62ULL << 40), x)
    cdef real error = fma(-x, guess, 1.0)
    guess = fma(guess, fma(error, error, error), guess)
    if bits <= 12:
        return guess
    error = fma(-x, guess, 1.0)
    return fma(guess, error if bits <= 25 else fma(error, error, error), guess)


cdef inline real inverse_root_to(int bits, real x) noexcept nogil:
    """1/sqrt(x) to 13, 38 or 52 bits, for any normal x."""
    if not HAS_FMA:
        return 1.0 / sqrt(x)
    cdef real root = subtract_bits(from_bits(0x5FE6ECULL << 40), shift_down(x, 1))
    cdef real error = fma(-(x * root), root, 1.0)
    root = fma(root * error, fma(error, 0.375, 0.5), root)
    if bits <= 13:
        return root
    error = fma(-(x * root), root, 1.0)
    cdef real rest = 0.375
    if bits > 38:
        rest = fma(fma(error, 35.0 / 128.0, 0.3125), error, rest)
    return fma(root * error, fma(error, rest, 0.5), root)


cdef inline real reciprocal(real x) noexcept nogil:
    """1/x, to the build's precision."""
    return reciprocal_to(38, x) if SINGLE else 1.0 / x


cdef inline real quotient(real x, real y) noexcept nogil:
    return x * reciprocal(y) if SINGLE else x / y
