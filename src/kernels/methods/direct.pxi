# P or Q, whichever has no cancellation, in one call and with no anchor.
# Uses: methods/domain, methods/shape, methods/tail, methods/regions, methods/dispatch

cdef void direct_tail(
    Tail* tail, Shape* shape, In a, In x, mask active, bint with_scaled
) noexcept nogil:
    keyed_tail(tail, shape, a, x, keys_of(a, x, active), with_scaled)


cdef real tail_key(Shape* shape, real* args) noexcept nogil:
    """For functions of (a, x) that never saturate."""
    return keys_of(args[0], args[1], is_ordinary(args[0], args[1]))
