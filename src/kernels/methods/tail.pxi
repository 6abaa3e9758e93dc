# What every method returns.
# Uses: only arithmetic

# Sums take a smaller x as NEGLIGIBLE_X, which changes no digit and keeps subnormal
# numbers, on which some CPUs are a hundred times slower, out of their products.

ctypedef struct Tail:
    Exponential value  # P or Q, whichever the method gives without cancellation
    mask is_upper  # value is Q
    real scaled  # value / D; only on request


cdef inline void merge_tail(Tail* tail, mask lanes, Tail* found) noexcept nogil:
    tail.value.exponent = select_pair(lanes, found.value.exponent, tail.value.exponent)
    tail.value.factor = select_pair(lanes, found.value.factor, tail.value.factor)
    tail.is_upper = (lanes & found.is_upper) | (~lanes & tail.is_upper)
    tail.scaled = select(lanes, found.scaled, tail.scaled)


cdef inline real signed_scaled(Tail* tail) noexcept nogil:
    """a over the slope d ln(tail) / d ln x."""
    return select(tail.is_upper, -tail.scaled, tail.scaled)


cdef inline Pair factor_for_log(Pair factor) noexcept nogil:
    """A factor underflows only beside an exponent so vast that 1 serves as well."""
    cdef mask lost = factor.hi < two_to(-1000)
    if any_lane(lost):
        return select_pair(lost, as_pair(1.0), factor)
    return factor


cdef inline Pair log_of_tail(Pair exponent, Pair factor) noexcept nogil:
    """exponent + ln(factor), not normalised."""
    return add(exponent, log_pair(factor_for_log(factor)))


cdef Pair log_from_tail(Tail* tail, mask other, In lift) noexcept nogil:
    """The logarithm of the tail, or of its complement in the `other` lanes."""
    cdef Pair exponent = tail.value.exponent
    cdef Pair factor = tail.value.factor
    if any_lane(other):
        factor = select_pair(other, one_minus(evaluate(tail.value)), factor)
        exponent = select_pair(other, as_pair(0.0), exponent)
    cdef Pair logarithm = log_of_tail(exponent, factor)
    if any_lane(lift > 0.0):
        logarithm = add(logarithm, ln2_times(-lift))
    return Pair(logarithm.hi, select(logarithm.hi > -INFINITY, logarithm.lo, 0.0))
