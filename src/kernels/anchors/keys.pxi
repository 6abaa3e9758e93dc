# Which (a, x) go by way of an anchor: the shapes and arguments that data mostly have.
#
# The small series stays out, as the step would add a third to its cost.
# Uses: methods/keys, methods/shape, methods/uniform, methods/finite_sum,
#       methods/regions, anchors/step, anchors/cache, anchors/find

cdef inline mask is_tame(real a, real x) noexcept nogil:
    """Where the series and the fraction need no guards, and a step is short."""
    return (a < WIDE_A) & (x <= 32.0) & (minimum(a, x) >= two_to(FIRST_POWER))


cdef inline mask is_near_peak(real a, real x) noexcept nogil:
    """Where a step is short in the wide tier."""
    return (x - a) * (x - a) <= 24.0**2


cdef inline real anchored_if(mask condition) noexcept nogil:
    return select(condition, <double>ANCHORED, 0.0)


cdef inline real tame_key(real a, real x, real offset) noexcept nogil:
    """The anchor chooses the method. Its last bit is set, so that 1 is not small."""
    return graded_key(a, or_bits(anchor_of(x), from_bits(1)), offset)


cdef inline real any_key(
    real a, real x, mask active, real tame_offset, real wide_offset
) noexcept nogil:
    cdef real key = tame_key(a, minimum(x, two_to(1023)), tame_offset)  # no overflow
    return select(active, with_tiers(key, a, x, wide_offset), <double>IDLE_KEY)


cdef inline real uncached_keys(real a, real x, mask active) noexcept nogil:
    return any_key(
        a, x, active, anchored_if(is_tame(a, x)), anchored_if(is_near_peak(a, x))
    )


cdef real summed_keys(In keys, In a, In x) noexcept nogil:
    """A long sum is quicker without an anchor, even if that could have been cached."""
    cdef mask tame = (keys >= <double>ANCHORED) & (a < WIDE_A)
    cdef mask settled = (keys == <double>IDLE_KEY) | tame & (keys == <double>CACHED_KEY)
    cdef mask summed = ~settled & has_upper_sum(a, select(tame, anchor_of(x), x))
    return select(summed, anchored_if(tame) + <double>SUM_KEY, keys)


cdef inline real with_anchored_sums(real keys, In a, In x) noexcept nogil:
    """with_upper_sums, for keys that may be ANCHORED."""
    return summed_keys(keys, a, x) if may_have_finite_sum(a) else keys


cdef void fill_from_x(Anchor* anchor, Shape* shape, In a, In x) noexcept nogil:
    cdef real keys = <double>(ANCHORED + WIDE_KEY)
    if first_lane(a) < WIDE_A:
        keys = with_anchored_sums(tame_key(a, x, <double>ANCHORED), a, x)
    anchor.x = x
    find_anchor(anchor, shape, a, keys, common_key(keys), False)


cdef void cache_anchors(Shape* shape, In a, In x) noexcept nogil:
    """Widen the cache to the lanes that are well inside the range of anchors."""
    cdef mask wide = a >= WIDE_A
    cdef real low = select(a <= 1.0, 1.0 - two_to(-10), two_to(FIRST_POWER))
    low = select(wide, maximum(WIDE_LOW * a, a - 23.9), low)
    cdef real high = select(wide, minimum(WIDE_HIGH * a, a + 23.9), 32.0)
    cdef mask wanted = (a >= two_to(FIRST_POWER)) & (a <= MIDDLE_A)
    wanted = wanted & (x >= low) & (x <= high) & ~is_cached(shape.cache, a, x)
    if any_lane(wanted):
        widen_cache(shape, fill_from_x, a, x, wanted, low, high)


cdef real cached_keys(Shape* shape, In a, In x, mask active) noexcept nogil:
    cdef mask cached = is_cached(shape.cache, a, x)
    cdef mask small = active & (a <= 1.0) & (anchor_of(x) < 1.0)
    cdef mask missed = active & ~(cached | small)
    if not any_lane(missed):
        return key_if(cached, CACHED_KEY, key_if(small, SMALL_KEY, <double>IDLE_KEY))
    if any_lane(missed & (x <= maximum(a + 24.0, 32.0))):
        cache_anchors(shape, a, x)
        cached = is_cached(shape.cache, a, x)
    return key_if(cached, CACHED_KEY, uncached_keys(a, x, active))


cdef inline bint may_be_cached(Shape* shape, real a) noexcept nogil:
    return shape.cache and first_lane(a) <= MIDDLE_A


cdef inline bint have_usual_keys(
    real* keys, Shape* shape, real a, real x
) noexcept nogil:
    """Some cases of keys_with_anchors, which need no `active`."""
    if may_be_cached(shape, a):
        keys[0] = <double>CACHED_KEY
        return all_lanes(is_cached(shape.cache, a, x))
    if not all_lanes(a <= MIDDLE_A):
        if not is_uniform(a):
            return False
        keys[0] = key_if(in_narrow_tier(a, x), NARROW_KEY, <double>MIDDLE_KEY)
        return all_lanes(in_narrow_tier(a, x) | in_middle_tier(a, x))
    if all_lanes(is_tame(a, x)):
        keys[0] = tame_key(a, x, <double>ANCHORED)
        return True
    keys[0] = <double>(ANCHORED + WIDE_KEY)
    return all_lanes(in_wide_tier(a, x) & is_near_peak(a, x))


cdef inline real keys_with_anchors(
    Shape* shape, In a, In x, mask active
) noexcept nogil:
    """region_key, with ANCHORED added where the tail is to be found at an anchor."""
    if may_be_cached(shape, a):
        return cached_keys(shape, a, x, active)
    return uncached_keys(a, x, active)
