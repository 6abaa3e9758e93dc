# The inverse of the normal score.
# Uses: methods/shape, kernel, functions/inverses, scores/coefficients, scores/level,
#       scores/far_root

cdef inline void start_from_level(
    Shape* shape, real* args, real smaller, mask is_upper
) noexcept nogil:
    cdef real larger = 1.0 - smaller
    cdef real p = select(is_upper, larger, smaller)
    start_from(shape, args, p, select(is_upper, smaller, larger))


cdef void start_from_score(Shape* shape, real* args) noexcept nogil:
    """As start_from; a far root is found at once, and left as the start of a 0."""
    cdef real z = args[1]
    cdef real p_zero = args[2]
    cdef Level level = level_of_score(z, p_zero)
    cdef real smaller = rounded(level.lifted) * (1.0 / SCORE_LIFT)
    smaller = select(level.is_dry, 0.0, smaller)
    smaller = select((p_zero >= 0.0) & (p_zero <= 1.0) & (z == z), smaller, NAN)
    cdef mask far = ~level.is_dry & (smaller < two_to(-990))
    if not unlikely(any_lane(far)):
        start_from_level(shape, args, smaller, level.is_upper)
        return
    smaller = select(far, select(absolute(z) < INFINITY, 0.25, 0.0), smaller)
    # Any probability but 0 gives the same for an a of 0 or infinity.
    far = far & (smaller > 0.0) & is_positive_finite(args[0])
    cdef Pair lifted = level.lifted
    cdef real root = far_root(shape, args, &lifted, level.is_upper, far)
    start_from_level(shape, args, smaller, level.is_upper)
    args[1] = select(far, 0.0, args[1])
    args[START] = select(far, root, args[START])
