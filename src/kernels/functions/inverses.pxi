# The inverses in x. Only the starting value tells which region a lane will be evaluated
# in, so it is found while preparing, and kept in args[START].
# Uses: methods/keys, methods/shape, inversion/target, inversion/anchored_keys,
#       inversion/anchored_start, inversion/anchored_root, kernel

cdef void start_from(Shape* shape, real* args, real p, real q) noexcept nogil:
    """Leave args as (a, signed_tail, start)."""
    cdef real a = args[0]
    cdef mask active = is_positive_finite(a) & (p > 0.0) & (q > 0.0)
    args[1] = signed_tail(p, q)
    args[START] = anchored_start(shape, a, args[1], active)
    if not all_lanes(active):
        args[START] = select(active, args[START], root_at_edge(a, p == 0.0, q == 0.0))


cdef void start_from_p(Shape* shape, real* args) noexcept nogil:
    start_from(shape, args, args[1], 1.0 - args[1])


cdef void start_from_q(Shape* shape, real* args) noexcept nogil:
    start_from(shape, args, 1.0 - args[1], args[1])


cdef void start_from_both(Shape* shape, real* args) noexcept nogil:
    cdef real p = args[1]
    cdef real q = args[2]
    cdef mask agree = (p <= 1.0) & (q <= 1.0) & (absolute(p + q - 1.0) <= two_to(-20))
    start_from(shape, args, select(agree, p, NAN), select(agree, q, NAN))


cdef real inverse_key(Shape* shape, real* args) noexcept nogil:
    if shape.cache and all_lanes(args[START] < 0.0):
        return <double>CACHED_KEY
    return start_keys(args[0], args[START])


cdef void inverse(Shape* shape, real* args, real* results) noexcept nogil:
    results[0] = anchored_root(shape, args[0], args[1], args[START], args[KEY])


row("Pinv", 2, 3, 1, start_from_p, inverse_key, inverse)
row("Qinv", 2, 3, 1, start_from_q, inverse_key, inverse)
row("PQinv", 3, 3, 1, start_from_both, inverse_key, inverse)
add_cache("Pinv Qinv PQinv", 0)
