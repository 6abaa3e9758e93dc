# The keys of the starting values, and the Anchor that each leads to.
# Uses: methods/keys, methods/shape, anchors/step, anchors/find, anchors/keys

cdef enum:
    REFINED_KEY = ANCHORED + SMALL_KEY  # otherwise unused: lanes for refine_root alone


cdef inline mask needs_logarithms(real a, real keys) noexcept nogil:
    """In the small series, a small a would magnify the 2^-56 by which a tail is off."""
    cdef real least = select(keys == <double>SMALL_KEY, 0.25, two_to(-100))
    return (keys > <double>IDLE_KEY) & ((a < least) | (a >= two_to(76)))


cdef real start_keys(In a, In start) noexcept nogil:
    """A negative start stands for the place of a cached one."""
    cdef mask tame = is_tame(a, start) & (a >= 0.25)
    cdef real keys = <double>IDLE_KEY
    if all_lanes(tame):
        return with_anchored_sums(tame_key(a, start, <double>ANCHORED), a, start)
    if all_lanes(a < 0.25) and all_lanes((start > 0.0) & (start < 0.99)):
        return <double>REFINED_KEY
    if any_lane(start > 0.0):
        keys = any_key(a, start, is_positive_finite(start), anchored_if(tame), -0.0)
        keys = with_anchored_sums(keys, a, start)
        keys = key_if(needs_logarithms(a, keys), REFINED_KEY, keys)
    return key_if(start < 0.0, CACHED_KEY, keys)


cdef inline void anchor_near_root(
    Anchor* anchor, Shape* shape, In a, In start, In keys
) noexcept nogil:
    anchor.x = select(keys > <double>CACHED_KEY, anchor_of(start), absolute(start))
    find_anchor(anchor, shape, a, keys, common_key(keys), True)
