# P and Q.
# Uses: methods/keys, methods/shape, methods/finite_sum, methods/point, kernel,
#       functions/ratio_keys, functions/ratio_values

cdef void P(Shape* shape, real* args, real* results) noexcept nogil:
    cdef Point point
    set_plain(&point, args[0], args[1])
    ratios(shape, &point, args[KEY], results, True, False)


cdef void Q(Shape* shape, real* args, real* results) noexcept nogil:
    cdef Point point
    set_plain(&point, args[0], args[1])
    ratios(shape, &point, args[KEY], results, False, True)


cdef void PQ(Shape* shape, real* args, real* results) noexcept nogil:
    """The bits of P and of Q, though below x = a only Q takes the finite sum."""
    cdef Point point
    set_plain(&point, args[0], args[1])
    ratios(shape, &point, args[KEY], results, True, True)
    if not may_have_finite_sum(args[0]):
        return
    cdef mask summed = has_finite_sum(args[0], args[1]) & (args[KEY] != <double>SUM_KEY)
    cdef real q
    if any_lane(summed):
        plain_ratios(shape, &point, <double>SUM_KEY, SUM_KEY, &q, False, True)
        results[1] = select(summed, q, results[1])


row("P", 2, 2, 1, NULL, P_key, P)
row("Q", 2, 2, 1, NULL, Q_key, Q)
row("PQ", 2, 2, 2, NULL, PQ_key, PQ)
add_cache("P Q PQ", 0)
