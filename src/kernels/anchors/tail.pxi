# P and Q by way of an anchor.
#
# x is rounded to an anchor, the tail is found there, and a short step leads back to x.
# Every call goes this way, so a table of one shape's anchors is only a cache: it saves
# nearly all the work, and changes no bit.
# Uses: methods/shape, anchors/step, anchors/find

cdef void anchored_tail(
    Pair* tail, Shape* shape, In a, In x, const real* x_rest, In keys, int key
) noexcept nogil:
    """P or -Q, as from step_to, where the key is ANCHORED or more.

    `x_rest` is NULL, or is added to x.
    """
    cdef Anchor anchor
    anchor.x = anchor_of(x)
    find_anchor(&anchor, shape, a, keys, key, False)
    cdef real distance = x - anchor.x
    if x_rest:
        distance = distance + x_rest[0]
    tail[0] = step_to(&anchor, a, distance)


cdef inline Pair lower_from_signed(Pair tail) noexcept nogil:
    """P, from P or -Q. For Q, pass the negative. Rounding the sum gives the result."""
    cdef real base = select(tail.hi < 0.0, 1.0, 0.0)
    if SINGLE:
        return Pair(base + tail.hi, tail.lo)
    return with_correction(fast_two_sum(base, tail.hi), tail.lo)


cdef inline real rounded_ratio(Pair tail, bint upper) noexcept nogil:
    """P or Q, from an anchored_tail."""
    cdef Pair ratio = lower_from_signed(negated(tail) if upper else tail)
    return ratio.hi + ratio.lo
