# The keys of the normal score and of its inverse.
# Uses: methods/domain, methods/keys, methods/shape, anchors/keys, functions/inverses

cdef real score_key(Shape* shape, real* args) noexcept nogil:
    cdef real keys
    if not have_usual_keys(&keys, shape, args[0], args[1]):
        keys = keys_with_anchors(shape, args[0], args[1], is_ordinary(args[0], args[1]))
    return with_anchored_sums(keys, args[0], args[1])


cdef real score_inverse_key(Shape* shape, real* args) noexcept nogil:
    """`inverse` passes on the start of an idle lane."""
    return key_if(args[1] == 0.0, IDLE_KEY, inverse_key(shape, args))
