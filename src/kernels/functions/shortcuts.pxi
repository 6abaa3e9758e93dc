# P and Q in one piece, where a whole array tends to need one method. The steps are
# those of `ratios`, and so are the bits; what goes is the key, and the passing of
# every intermediate through memory.

cdef bint narrow_ratio(
    Shape* shape, In a, In x, real* result, bint upper
) noexcept nogil:
    if not all_lanes(in_narrow_tier(a, x)):
        return False
    cdef Tail tail
    set_shape(shape, a)
    narrow_steps(&tail, shape, x, False)
    cdef Unscaled parts = expand(tail.value)
    result[0] = usual_ratio(parts, ~tail.is_upper if upper else tail.is_upper)
    return True


cdef inline mask is_plainly_small(real a, real x, bint upper) noexcept nogil:
    cdef mask inside = (a <= 1.0) & (a >= FAINT_A)
    inside = inside & (x < 1.0 - two_to(-10)) & (x > two_to(-700))
    if upper:  # these have finite sums
        return inside & (a != 0.5) & (a != 1.0)
    return inside


cdef bint small_ratio(
    Shape* shape, In a, In x, real* result, bint upper
) noexcept nogil:
    if not all_lanes(is_plainly_small(a, x, upper)):
        return False
    cdef Tail tail
    set_shape(shape, a)
    small_steps(&tail, shape, x, False)
    cdef Unscaled parts = expand(tail.value)
    if upper:
        result[0] = usual_ratio(parts, True)
    else:
        result[0] = (parts.head + parts.rest) * power_of_two(parts.power)
    return True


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
        place = select(cached, place, place_of(cache.first))
    cdef Anchor anchor
    recall(&anchor, cache, place)
    cdef real ratio = rounded_ratio(step_to(&anchor, cache.a, x - place), upper)
    result[0] = select(cached, ratio, result[0]) if is_mixed else ratio
    return True


cdef bint summed_Q(In a, In x, real* result) noexcept nogil:
    cdef Terms terms
    count_terms(&terms, a)
    if not all_lanes(
        has_finite_sum(first_lane(a), x) if terms.is_shared else has_finite_sum(a, x)
    ):
        return False
    result[0] = ratio_of(expand(finite_sum(&terms, a, x)), False)
    return True


cdef bint P_shortcut(Shape* shape, real* args, real* result, int key) noexcept nogil:
    if key == CACHED_KEY:
        return cached_ratio(shape, args[0], args[1], result, False)
    if key == SMALL_KEY:
        return small_ratio(shape, args[0], args[1], result, False)
    return key == NARROW_KEY and narrow_ratio(shape, args[0], args[1], result, False)


cdef bint Q_shortcut(Shape* shape, real* args, real* result, int key) noexcept nogil:
    if key == SUM_KEY:
        return summed_Q(args[0], args[1], result)
    if key == CACHED_KEY:
        return cached_ratio(shape, args[0], args[1], result, True)
    if key == SMALL_KEY:
        return small_ratio(shape, args[0], args[1], result, True)
    return key == NARROW_KEY and narrow_ratio(shape, args[0], args[1], result, True)


cdef bint chdtrc_shortcut(
    Shape* shape, real* args, real* result, int key
) noexcept nogil:
    # The half of a negative subnormal could pass for 0.
    if key != SUM_KEY or any_lane(args[1] < 0.0):
        return False
    return summed_Q(0.5 * args[0], 0.5 * args[1], result)


cdef bint pdtr_shortcut(Shape* shape, real* args, real* result, int key) noexcept nogil:
    return key == SUM_KEY and summed_Q(floor(args[0]) + 1.0, args[1], result)


if WIDTH > 1:
    add_shortcut("P", P_shortcut)
    add_shortcut("Q", Q_shortcut)
    add_shortcut("chdtrc", chdtrc_shortcut)
    add_shortcut("pdtr", pdtr_shortcut)
