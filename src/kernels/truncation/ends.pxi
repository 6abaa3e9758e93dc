# The tail beyond one end of an interval.
# Uses: methods/domain, methods/shape, methods/tail, methods/direct

cdef void end_tail(Tail* tail, Shape* shape, In a, In x, mask active) noexcept nogil:
    """Idle lanes get an empty tail, with a factor of 0, or NaN outside the domain."""
    direct_tail(tail, shape, a, x, active, False)
    if all_lanes(active):
        return
    cdef real limit = limit_of_P(a, x)
    cdef Tail empty
    empty.value = exponential(as_pair(0.0), as_pair(0.0 * limit))
    empty.is_upper = limit == 1.0
    empty.scaled = 1.0
    merge_tail(tail, ~active, &empty)
