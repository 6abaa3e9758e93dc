# The keys of P and Q.
# Uses: methods/domain, methods/keys, methods/shape, methods/finite_sum, anchors/keys

cdef inline real anchor_key(
    Shape* shape, In a, In x, bint lower, bint upper
) noexcept nogil:
    cdef real keys
    if have_usual_keys(&keys, shape, a, x):
        return keys
    return keys_with_anchors(shape, a, x, needs_work(a, x, lower, upper))


cdef real P_key(Shape* shape, real* args) noexcept nogil:
    cdef real keys = anchor_key(shape, args[0], args[1], True, False)
    return with_anchored_sums(keys, args[0], args[1])


cdef real Q_key(Shape* shape, real* args) noexcept nogil:
    cdef mask summed = False
    if may_have_finite_sum(args[0]):
        summed = has_finite_sum(args[0], args[1])
        if all_lanes(summed):
            return <double>SUM_KEY
    return key_if(summed, SUM_KEY, anchor_key(shape, args[0], args[1], False, True))


cdef real PQ_key(Shape* shape, real* args) noexcept nogil:
    cdef real keys = anchor_key(shape, args[0], args[1], True, True)
    return with_anchored_sums(keys, args[0], args[1])
