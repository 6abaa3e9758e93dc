# The shortcut that reads the cache of anchors.
# Uses: methods/shape, methods/finite_sum, anchors/step, anchors/cache, anchors/tail,
#       functions/shortcut_methods

cdef bint cached_ratio(
    Shape* shape, In a, In x, real* result, bint upper
) noexcept nogil:
    """Below a = 1, doing every lane both ways is quicker than sorting them."""
    cdef Cache* cache = shape.cache
    cdef mask cached = is_cached(cache, a, x)
    cdef bint is_mixed = not all_lanes(cached)
    if may_have_finite_sum(cache.a) and (upper or cache.a >= WIDE_A):
        return False
    cdef real place = anchor_of(x)
    if is_mixed:
        if cache.a > 1.0:
            return False
        if not small_ratio(shape, a, select(cached, 0.5, x), result, upper):
            return False
        if not any_lane(cached):
            return True
        place = select(cached, place, place_of(cache.first))
    cdef Anchor anchor
    recall(&anchor, cache, place)
    cdef real ratio = rounded_ratio(step_to(&anchor, cache.a, x - place), upper)
    result[0] = select(cached, ratio, result[0]) if is_mixed else ratio
    return True
