# ln P and ln Q.
# Uses: methods/domain, methods/keys, methods/shape, methods/tail, methods/dispatch,
#       anchors/keys, anchors/tail, kernel

cdef inline mask log_needs_work(real a, real x, bint upper) noexcept nogil:
    """False at the edges, and where the other ratio underflows."""
    cdef mask is_smaller = (x <= a) ^ <mask>upper
    return (is_smaller & is_ordinary(a, x)) | needs_work(a, x, True, True)


cdef real plain_log(Shape* shape, In a, In x, In keys, bint upper) noexcept nogil:
    cdef mask active = keys > <double>IDLE_KEY
    cdef real logarithm = 0.0
    cdef real lift = lift_power(a, upper)  # too small to change a key
    cdef Tail tail
    cdef mask other
    if any_lane(active):
        keyed_tail(&tail, shape, a * power_of_two(lift), x, keys, False)
        other = active & (tail.is_upper ^ <mask>upper)
        logarithm = rounded(log_from_tail(&tail, other, lift))
    if all_lanes(active):
        return logarithm
    cdef real limit = limit_of_P(a, x)
    limit = select(limit == (1.0 if upper else 0.0), -INFINITY, 0.0 * limit)
    return select(active, logarithm, limit)


cdef real log_kernel(Shape* shape, real* args, bint upper) noexcept nogil:
    cdef mask anchored = args[KEY] >= <double>ANCHORED
    cdef real logarithm = 0.0
    cdef Pair tail
    if any_lane(anchored):
        anchored_tail(
            &tail, shape, args[0], args[1], NULL, args[KEY], common_key(args[KEY])
        )
        tail = fast_two_sum(tail.hi, tail.lo)
        if upper:
            tail = negated(tail)
        tail = select_pair(tail.hi < 0.0, one_plus(tail), tail)
        logarithm = rounded(log_pair(tail))
        if all_lanes(anchored):
            return logarithm
    cdef real keys = key_if(anchored, IDLE_KEY, args[KEY])
    return select(anchored, logarithm, plain_log(shape, args[0], args[1], keys, upper))


cdef void logP(Shape* shape, real* args, real* results) noexcept nogil:
    results[0] = log_kernel(shape, args, False)


cdef void logQ(Shape* shape, real* args, real* results) noexcept nogil:
    results[0] = log_kernel(shape, args, True)


cdef real log_key(Shape* shape, In a, In x, bint upper) noexcept nogil:
    cdef real keys
    if not have_usual_keys(&keys, shape, a, x):
        keys = keys_with_anchors(shape, a, x, log_needs_work(a, x, upper))
    return with_anchored_sums(keys, a, x)


cdef real logP_key(Shape* shape, real* args) noexcept nogil:
    return log_key(shape, args[0], args[1], False)


cdef real logQ_key(Shape* shape, real* args) noexcept nogil:
    return log_key(shape, args[0], args[1], True)


row("logP", 2, 2, 1, NULL, logP_key, logP)
row("logQ", 2, 2, 1, NULL, logQ_key, logQ)
add_cache("logP logQ", 0)
