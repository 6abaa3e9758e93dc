# What every method returns.

ctypedef struct Tail:
    Exponential value  # P or Q, whichever the method gives without cancellation
    mask is_upper  # value is Q
    real elasticity  # |d ln value / d ln x| = a D / value; only on request


cdef inline void merge_tail(Tail* tail, mask lanes, Tail* found) noexcept nogil:
    tail.value.exponent = select_pair(lanes, found.value.exponent, tail.value.exponent)
    tail.value.factor = select_pair(lanes, found.value.factor, tail.value.factor)
    tail.is_upper = (lanes & found.is_upper) | (~lanes & tail.is_upper)
    tail.elasticity = select(lanes, found.elasticity, tail.elasticity)


cdef inline real signed_elasticity(Tail* tail) noexcept nogil:
    return select(tail.is_upper, -tail.elasticity, tail.elasticity)


cdef inline Pair log_of_tail(Pair exponent, Pair factor) noexcept nogil:
    """exponent + ln(factor). A factor underflows only beside a vast exponent."""
    cdef mask lost = factor.hi < two_to(-1000)
    if any_lane(lost):
        factor = select_pair(lost, as_pair(1.0), factor)
    return add(exponent, log_pair(factor))
