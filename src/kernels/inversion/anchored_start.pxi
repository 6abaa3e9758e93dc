# The starting value for anchored_root.
#
# The probability is rounded like an anchor before the starting value is found. So the
# start, and the tail there, depend on few bits, and one shape's can be cached.
# Uses: methods/shape, anchors/coefficients, anchors/step, anchors/cache,
#       inversion/target, inversion/starts, inversion/anchored_keys

cdef enum:
    LEAST_TARGET_POWER = -20  # a smaller tail is not rounded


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
    if shape.cache and first_lane(a) >= 0.25:
        return cached_start(shape, a, given, active)
    return rough_start(shape, a, given, active)
