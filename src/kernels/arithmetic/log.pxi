# Logarithms, as k ln 2 + 2 atanh(w/2) with w = d / (1 + d/2) and mantissa 1 + d.
# A division costs less than a gather from a table, and is the same at every width.
# The table of atanh sets the relative error:
#   ATANH_REST 2^-58, PRECISE_ATANH_REST 2^-66, FULL_ATANH_REST 2^-104.
# Uses: only arithmetic

cdef inline Split split_near_one(real x) noexcept nogil:
    return split(x, 0.5 * ROOT_TWO)


cdef inline Pair atanh_rest(Table table, Pair w) noexcept nogil:
    """2 atanh(w/2) - w, for |w| <= 0.3432."""
    cdef real square = w.hi * w.hi
    if SINGLE:
        return as_pair(square * w.hi * polynomial(table, square))
    if table.pairs == 0:
        return as_pair(square * fma(w.hi, polynomial(table, square), 0.25 * w.lo))
    cdef Pair exact_square = multiply(w, w)
    return multiply(multiply(exact_square, w), pair_polynomial(table, exact_square))


cdef inline Pair atanh_argument(Pair d, Pair pivot) noexcept nogil:
    """The w with 2 atanh(w/2) = ln(1 + d / pivot)."""
    return divide(d, add_ordered(pivot, rescaled(d, 0.5)))


cdef inline Pair twice_atanh(Table table, Pair w) noexcept nogil:
    """2 atanh(w/2); lo is up to 1% of hi."""
    if table.pairs == 0:
        return with_correction(w, atanh_rest(table, w).hi)
    return add_ordered(w, atanh_rest(table, w))


cdef inline Pair ln2_times(real k) noexcept nogil:
    """k ln 2 for an integer k; lo is up to 2^-40 of hi."""
    if SINGLE:
        return as_pair(k * LN2)
    return Pair(k * LN2_HEAD, k * LN2_REST)


# A logarithm in the making: work placed before finish_log hides the division.
ctypedef struct Reduced:
    real power
    Pair w


cdef inline Reduced reduced(real power, Pair d, Pair pivot) noexcept nogil:
    """Start on ln(2^power (1 + d / pivot))."""
    cdef Reduced parts
    parts.power = power
    parts.w = atanh_argument(d, pivot)
    return parts


cdef inline Reduced start_log(real x, real pivot) noexcept nogil:
    """Start on ln(x / pivot), for finite x > 0."""
    cdef Split y = split(x, pivot * (0.5 * ROOT_TWO))
    return reduced(y.power, as_pair(y.mantissa - pivot), as_pair(pivot))


cdef inline Pair finish_log(Table table, Reduced parts) noexcept nogil:
    """Not normalised."""
    return add_ordered(ln2_times(parts.power), twice_atanh(table, parts.w))


cdef Pair log(real x) noexcept nogil:
    """ln x, for finite x > 0."""
    return normalised(finish_log(ATANH_REST, start_log(x, 1.0)))


cdef inline Pair log_pair(Pair x) noexcept nogil:
    """ln x, not normalised, with relative accuracy however near 1 it is."""
    cdef Split parts = split_near_one(x.hi)
    cdef real scale = power_of_two(clamp(-parts.power, -1022.0, 1023.0))
    cdef Pair d = ordered_sum_of(parts.mantissa - 1.0, x.lo * scale)
    return finish_log(ATANH_REST, reduced(parts.power, d, as_pair(1.0)))


cdef inline Pair precise_log_over(real head, Pair x, Pair pivot) noexcept nogil:
    """ln((head + x) / pivot), not normalised, for a head of 0 or 1 and a normal pivot.

    Where both are near 1 their low parts keep every digit, and so does the result.
    """
    cdef Pair top = fast_two_sum(head, x.hi)
    cdef Split parts = split(top.hi, pivot.hi * (0.5 * ROOT_TWO))
    cdef real scale = power_of_two(clamp(-parts.power, -1022.0, 1023.0))
    cdef Pair d = add_real(sum_of(parts.mantissa - pivot.hi, top.lo * scale), -pivot.lo)
    d = normalised(with_correction(d, x.lo * scale))
    return finish_log(PRECISE_ATANH_REST, reduced(parts.power, d, pivot))


cdef inline real quick_log_from_parts(real power, real d) noexcept nogil:
    return fma(power, LN2, fma(d * d, polynomial(QUICK_LOG_REST, d), d))


cdef inline real quick_log(real x) noexcept nogil:
    """ln x to 1e-7 (or 3e-5) of itself."""
    cdef Split parts = split_near_one(x)
    return quick_log_from_parts(parts.power, parts.mantissa - 1.0)


cdef inline real quick_log_of_sum(real head, real x) noexcept nogil:
    """The same for ln(head + x), where head is 0 or 1."""
    cdef Split parts = split_near_one(head + x)
    cdef real d = select(parts.power == 0.0, x + (head - 1.0), parts.mantissa - 1.0)
    return quick_log_from_parts(parts.power, d)
