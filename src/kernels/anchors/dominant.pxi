# ln D(a, x) at an anchor x, for 0 < a < WIDE_A.
#
# An anchor has so few bits that its logarithm is in a table. A second table has
# ln Gamma(1+a) / a on short stretches of a. Their leading entries are multiples of
# 2^-40, so their sum is exact, and nothing divides.
# Uses: anchors/coefficients

cdef enum:
    GAMMA_ROW = 10  # entries; the SINGLE build needs only six


cdef inline Pair gamma_share(real a) noexcept nogil:
    """-ln Gamma(1+a) / a; lo is up to 1/64."""
    cdef int dropped = 52 - <int>GAMMA_BITS
    cdef real edge = and_bits(a + 1.0, from_bits(~0ULL << dropped))
    cdef real middle = or_bits(edge, from_bits(1ULL << (dropped - 1))) - 1.0
    cdef real rows = shift_down(subtract_bits(edge, 1.0), dropped)
    cdef int count = 6 if SINGLE else GAMMA_ROW
    cdef Pair share
    share.lo = fetch_polynomial(
        &share.hi, count, GAMMA_ROWS.hi, GAMMA_ROW, rows, a - middle
    )
    return share


cdef inline Pair anchor_exponent(real a, Pair gamma, real x) noexcept nogil:
    """a ln x - x - ln Gamma(1+a), from gamma_share, to 2^-59 a; lo is up to 2^-37 a.

    Both ordered sums are exact even if the first term is the smaller, as it has no
    bits to lose.
    """
    cdef real[2] row
    cdef real mantissa = and_bits(x, from_bits((1ULL << 52) - 1))
    fetch(row, LOG_ROWS.hi, 2, shift_down(mantissa, 52 - <int>ANCHOR_BITS))
    cdef real k = top_bits(x, 12, 1023.0)
    cdef real head = fma(k, LN2 if SINGLE else LN2_HEAD, row[0] + gamma.hi)
    cdef Pair share = ordered_sum_of(head, gamma.lo)
    if not SINGLE:
        share = with_correction(share, fma(k, LN2_REST, row[1]))
    return add_ordered(as_pair(-x), multiply_real(share, a))
