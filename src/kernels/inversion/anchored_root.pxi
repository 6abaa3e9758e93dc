# The usual way to a root: one evaluation near it, and one step from there.
# Uses: methods/keys, methods/shape, anchors/step, inversion/refine,
#       inversion/anchored_keys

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
