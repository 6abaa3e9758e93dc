# ln P and ln Q.

cdef Pair log_from_tail(Tail* tail, mask other, In lift) noexcept nogil:
    """The logarithm of the tail, or of its complement in the `other` lanes."""
    cdef Pair exponent = tail.value.exponent
    cdef Pair factor = tail.value.factor
    if any_lane(other):
        factor = select_pair(other, one_minus(evaluate(tail.value)), factor)
        exponent = select_pair(other, as_pair(0.0), exponent)
    cdef Pair logarithm = log_of_tail(exponent, factor)
    if any_lane(lift > 0.0):
        logarithm = add(logarithm, ln2_times(-lift))
    return Pair(logarithm.hi, select(logarithm.hi > -INFINITY, logarithm.lo, 0.0))


cdef inline mask log_needs_work(real a, real x, bint upper) noexcept nogil:
    """False at the edges, and where the other ratio underflows."""
    cdef mask is_smaller = (x <= a) ^ <mask>upper
    return (is_smaller & is_ordinary(a, x)) | needs_work(a, x, True, True)


cdef real log_kernel(Shape* shape, real* args, bint upper) noexcept nogil:
    cdef real a = args[0]
    cdef real x = args[1]
    cdef mask active = args[KEY] > <double>IDLE_KEY
    cdef real logarithm = 0.0
    cdef real lift = lift_power(a, upper)  # too small to change a key
    cdef Tail tail
    cdef mask other
    if any_lane(active):
        keyed_tail(&tail, shape, a * power_of_two(lift), x, args[KEY], False)
        other = active & (tail.is_upper ^ <mask>upper)
        logarithm = rounded(log_from_tail(&tail, other, lift))
    if all_lanes(active):
        return logarithm
    cdef real limit = limit_of_P(a, x)
    limit = select(limit == (1.0 if upper else 0.0), -INFINITY, 0.0 * limit)
    return select(active, logarithm, limit)


cdef void logP(Shape* shape, real* args, real* results) noexcept nogil:
    results[0] = log_kernel(shape, args, False)


cdef void logQ(Shape* shape, real* args, real* results) noexcept nogil:
    results[0] = log_kernel(shape, args, True)


cdef real logP_key(real* args) noexcept nogil:
    return keys_with_sums(args[0], args[1], log_needs_work(args[0], args[1], False))


cdef real logQ_key(real* args) noexcept nogil:
    return keys_with_sums(args[0], args[1], log_needs_work(args[0], args[1], True))


row("logP", 2, 2, 1, NULL, logP_key, logP)
row("logQ", 2, 2, 1, NULL, logQ_key, logQ)
