# The inverses in x. Only the starting value tells which region a lane will be evaluated
# in, so it is found while preparing, and kept in args[START].

cdef inline real root_at_edge(
    real a, mask at_zero, mask at_infinity
) noexcept nogil:
    cdef real root = select(at_zero, 0.0, select(at_infinity, INFINITY, NAN))
    return select(a >= 0.0, root, NAN)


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


cdef void inverse_trace(Shape* shape, real* args, real* results) noexcept nogil:
    """The paper's way, with no anchor: the start, the evaluations, and its kind."""
    cdef real a = args[0]
    cdef mask active = is_positive_finite(a) & (args[1] > 0.0) & (args[2] > 0.0)
    cdef Target target = probability_target(a, signed_tail(args[1], args[2]))
    cdef Start start = starting_value(shape, &target, active)
    cdef real x = select(active, start.x, NAN)
    cdef real keys = keys_with_sums(a, x, is_positive_finite(x))
    results[0] = x
    results[1] = refine_root(shape, &target, x, keys).evaluations
    results[2] = select(active, start.kind, NAN)


cdef void start_from_log(Shape* shape, real* args, bint upper) noexcept nogil:
    """Leave args as (a, ln p or -ln q, start)."""
    cdef real a = args[0]
    cdef mask active = is_ordinary(a, -args[1])
    cdef Target target = log_target(a, select(active, args[1], -1.0), upper)
    cdef mask never = args[1] == -INFINITY
    cdef mask always = args[1] == 0.0
    args[START] = select(
        active,
        starting_value(shape, &target, active).x,
        root_at_edge(a, always, never) if upper else root_at_edge(a, never, always),
    )
    if upper:
        args[1] = -args[1]


cdef void start_from_log_p(Shape* shape, real* args) noexcept nogil:
    start_from_log(shape, args, False)


cdef void start_from_log_q(Shape* shape, real* args) noexcept nogil:
    start_from_log(shape, args, True)


cdef real log_inverse_key(Shape* shape, real* args) noexcept nogil:
    return keys_with_sums(args[0], args[START], is_positive_finite(args[START]))


cdef void log_inverse(Shape* shape, real* args, real* results) noexcept nogil:
    cdef Target target = log_target(args[0], -absolute(args[1]), args[1] > 0.0)
    cdef real x = args[START]
    # a may have shrunk
    cdef real keys = keys_with_sums(target.a, x, is_positive_finite(x))
    results[0] = refine_root(shape, &target, x, keys).x


row("Pinv", 2, 3, 1, start_from_p, inverse_key, inverse)
row("Qinv", 2, 3, 1, start_from_q, inverse_key, inverse)
row("PQinv", 3, 3, 1, start_from_both, inverse_key, inverse)
add_cache("Pinv Qinv PQinv", 0)
if not SINGLE:
    row("logPinv", 2, 3, 1, start_from_log_p, log_inverse_key, log_inverse)
    row("logQinv", 2, 3, 1, start_from_log_q, log_inverse_key, log_inverse)
    row("_inverse_trace", 3, 3, 3, NULL, NULL, inverse_trace)
