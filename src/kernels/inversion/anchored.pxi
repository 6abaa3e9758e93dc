# The usual way to a root: one evaluation near it, and one step from there.
#
# The probability is rounded like an anchor before the starting value is found. So the
# start, and the tail there, depend on few bits, and one shape's can be cached.

cdef enum:
    LEAST_TARGET_POWER = -20  # a smaller tail is not rounded
    REFINED_KEY = ANCHORED + SMALL_KEY  # otherwise unused: lanes for refine_root alone


cdef inline mask is_anchored_target(real a, real given) noexcept nogil:
    """`given` is a signed_tail. A smaller a would magnify its rounding too much."""
    cdef mask is_large = absolute(given) >= two_to(LEAST_TARGET_POWER)
    return is_large & (a >= 0.25) & (a < two_to(50))


cdef inline real mirrored(real place) noexcept nogil:
    """Swaps the anchors up to 1/2 with those above it, in reverse order."""
    return subtract_bits(add_bits(0.5, 0.5 + two_to(-1 - <int>ANCHOR_BITS)), place)


cdef inline real place_of_target(real given) noexcept nogil:
    """The lower tail has the places up to 1/2, and the upper one the rest."""
    cdef real anchor = anchor_of(absolute(given))
    return select(given < 0.0, mirrored(anchor), anchor)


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


cdef void fill_from_target(
    Anchor* anchor, Shape* shape, In a, In place
) noexcept nogil:
    cdef real given = select(place > 0.5, -mirrored(place), place)
    cdef Target target = probability_target(a, given)
    cdef real start = starting_value(shape, &target, True).x
    anchor_near_root(anchor, shape, a, start, start_keys(a, start))


cdef real rough_start(Shape* shape, In a, In given, mask active) noexcept nogil:
    cdef real rough = select(is_anchored_target(a, given), anchor_of(given), given)
    cdef Target target = probability_target(a, rough)
    return starting_value(shape, &target, active).x


cdef real cached_start(Shape* shape, In a, In given, mask active) noexcept nogil:
    cdef real place = place_of_target(given)
    cdef mask cached = is_cached(shape.cache, a, place)
    cdef mask anchored = active & is_anchored_target(a, given)
    cdef real lowest = two_to(LEAST_TARGET_POWER)
    if any_lane(anchored & ~cached):
        widen_cache(
            shape, fill_from_target, a, place, anchored, lowest, mirrored(lowest)
        )
        cached = is_cached(shape.cache, a, place)
    cached = cached & anchored
    if all_lanes(cached | ~active):
        return -place
    return select(cached, -place, rough_start(shape, a, given, active & ~cached))


cdef inline real anchored_start(
    Shape* shape, In a, In given, mask active
) noexcept nogil:
    """The starting value for start_keys. `given` is a signed_tail."""
    return (cached_start if shape.cache else rough_start)(shape, a, given, active)


cdef real root_from_start(Shape* shape, In a, In given, In start) noexcept nogil:
    cdef Target target = probability_target(a, given)
    cdef real keys = keys_with_sums(a, start, is_positive_finite(start))
    return refine_root(shape, &target, start, keys).x


cdef real anchored_root(
    Shape* shape, In a, In given, In start, In keys
) noexcept nogil:
    """A lane that one step does not settle is refined from the same point."""
    cdef real stepped = key_if(keys == <double>REFINED_KEY, IDLE_KEY, keys)
    cdef mask done = stepped > <double>IDLE_KEY
    cdef real root = start
    cdef Anchor anchor
    anchor.x = start
    if any_lane(done):
        anchor_near_root(&anchor, shape, a, start, stepped)
        done = done & step_to_root(&root, &anchor, a, given)
        if all_lanes(done):
            return root
    root = select(done, root, start)
    cdef mask left = ~done & (keys > <double>IDLE_KEY)
    if not any_lane(left):
        return root
    cdef real refined = root_from_start(shape, a, given, select(left, anchor.x, 0.0))
    return select(left, refined, root)
