# P and Q in one piece, where a whole array tends to need one method. The steps are
# those of `ratios`, and so are the bits; what goes is the key, and the passing of
# every intermediate through memory.
# Uses: methods/keys, methods/shape, kernel, functions/shortcut_methods,
#       functions/shortcut_cache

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


cdef inline bint with_halves(
    Shortcut shortcut, Shape* shape, real* args, real* result, int key
) noexcept nogil:
    # The half of a negative subnormal could pass for 0.
    if any_lane(args[1] < 0.0):
        return False
    cdef real[2] halves
    halves[0], halves[1] = 0.5 * args[0], 0.5 * args[1]
    return shortcut(shape, halves, result, key)


cdef bint chdtr_shortcut(
    Shape* shape, real* args, real* result, int key
) noexcept nogil:
    return with_halves(P_shortcut, shape, args, result, key)


cdef bint chdtrc_shortcut(
    Shape* shape, real* args, real* result, int key
) noexcept nogil:
    return with_halves(Q_shortcut, shape, args, result, key)


cdef bint pdtr_shortcut(Shape* shape, real* args, real* result, int key) noexcept nogil:
    return key == SUM_KEY and summed_Q(floor(args[0]) + 1.0, args[1], result)


if WIDTH > 1:
    add_shortcut("P", P_shortcut)
    add_shortcut("Q", Q_shortcut)
    add_shortcut("chdtr", chdtr_shortcut)
    add_shortcut("chdtrc", chdtrc_shortcut)
    add_shortcut("pdtr", pdtr_shortcut)
