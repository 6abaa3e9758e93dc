# Finding an Anchor: from the cache, or by the method that its key names.
# Uses: methods/keys, methods/shape, anchors/step, anchors/cache, anchors/methods

cdef void merge_anchor(Anchor* anchor, mask lanes, Anchor* found) noexcept nogil:
    anchor.head = select(lanes, found.head, anchor.head)
    anchor.rest = select(lanes, found.rest, anchor.rest)
    anchor.slope = select(lanes, found.slope, anchor.slope)


cdef void mixed_anchor(
    Anchor* anchor, Shape* shape, In a, In given_keys, bint with_plain
) noexcept nogil:
    """Idle lanes hold garbage. No table is read for another method's lanes."""
    cdef Anchor found
    cdef real x = anchor.x
    cdef real keys = given_keys
    if not with_plain:
        keys = select(keys >= <double>ANCHORED, keys, <double>IDLE_KEY)
    keys = key_if(keys == <double>(ANCHORED + WIDE_KEY), WIDE_KEY, keys)
    keys = key_if(keys == <double>(ANCHORED + SUM_KEY), SUM_KEY, keys)
    cdef mask lanes = keys > <double>CACHED_KEY
    if any_lane(lanes):
        mixed_tame_anchor(anchor, a, keys, lanes)
        anchor.x = x
    else:
        anchor.head = anchor.rest = anchor.slope = 0.25
    lanes = keys == <double>CACHED_KEY
    if any_lane(lanes):
        recall(&found, shape.cache, select(lanes, x, place_of(shape.cache.first)))
        merge_anchor(anchor, lanes, &found)
        anchor.x = select(lanes, found.x, x)
    lanes = (keys > <double>IDLE_KEY) & (keys < <double>CACHED_KEY)
    if any_lane(lanes):
        found.x = x
        keys = select(lanes, keys, <double>IDLE_KEY)
        plain_anchor(&found, shape, a, keys, MIXED_KEYS)
        merge_anchor(anchor, lanes, &found)


cdef inline void find_anchor(
    Anchor* anchor, Shape* shape, In a, In keys, int key, bint with_plain
) noexcept nogil:
    """Fill in the anchor, given its x; in cached lanes that is the place of its row.

    `key` is the keys' common_key. Those below ANCHORED are idle unless `with_plain`.
    """
    cdef int method = first_key_of_method(key - ANCHORED)
    cdef int grade = key - ANCHORED - method
    if key <= IDLE_KEY:
        mixed_anchor(anchor, shape, a, keys, with_plain)
    elif key == CACHED_KEY:
        recall(anchor, shape.cache, anchor.x)
    elif method != SERIES_KEY and method != FRACTION_KEY:
        plain_anchor(anchor, shape, a, keys, key % ANCHORED)
    elif is_broadcast(a, one_grade(grade)):
        shared_anchor(anchor, shape, first_lane(a), method == FRACTION_KEY, grade)
    else:
        tame_anchor(anchor, a, method == FRACTION_KEY, grade)
