# The inverses in x. Only the starting value tells which region a lane will be evaluated
# in, so it is found while preparing, and kept in args[START].

cdef inline real root_at_edge(
    real a, mask at_zero, mask at_infinity
) noexcept nogil:
    cdef real root = select(at_zero, 0.0, select(at_infinity, INFINITY, NAN))
    return select(a >= 0.0, root, NAN)


cdef inline void from_p(real* args) noexcept nogil:
    """Turn (a, p) into (a, p, q). The subtraction is exact when q is the smaller."""
    args[2] = 1.0 - args[1]


cdef inline void from_q(real* args) noexcept nogil:
    args[1], args[2] = 1.0 - args[1], args[1]


cdef inline void check_p_and_q(real* args) noexcept nogil:
    cdef real p = args[1]
    cdef real q = args[2]
    cdef mask agree = (p <= 1.0) & (q <= 1.0) & (absolute(p + q - 1.0) <= two_to(-20))
    args[1] = select(agree, p, NAN)
    args[2] = select(agree, q, NAN)


cdef Start start_from_probabilities(Shape* shape, real* args) noexcept nogil:
    cdef real a = args[0]
    cdef mask active = is_positive_finite(a) & (args[1] > 0.0) & (args[2] > 0.0)
    cdef Target target = probability_target(a, args[1], args[2])
    cdef Start start = starting_value(shape, &target, active)
    if not all_lanes(active):
        start.x = select(
            active, start.x, root_at_edge(a, args[1] == 0.0, args[2] == 0.0)
        )
        start.kind = select(active, start.kind, NAN)
    return start


cdef void start_from_p(Shape* shape, real* args) noexcept nogil:
    from_p(args)
    args[START] = start_from_probabilities(shape, args).x


cdef void start_from_q(Shape* shape, real* args) noexcept nogil:
    from_q(args)
    args[START] = start_from_probabilities(shape, args).x


cdef void start_from_both(Shape* shape, real* args) noexcept nogil:
    check_p_and_q(args)
    args[START] = start_from_probabilities(shape, args).x


cdef real inverse_key(real* args) noexcept nogil:
    return keys_of(args[0], args[START], is_positive_finite(args[START]))


cdef void inverse(Shape* shape, real* args, real* results) noexcept nogil:
    cdef Target target = probability_target(args[0], args[1], args[2])
    results[0] = refine_root(shape, &target, args[START], args[KEY]).x


cdef void inverse_trace(Shape* shape, real* args, real* results) noexcept nogil:
    """The starting value, the number of evaluations and the kind of start."""
    cdef Target target = probability_target(args[0], args[1], args[2])
    results[0] = args[START]
    results[1] = refine_root(shape, &target, args[START], args[KEY]).evaluations
    results[2] = start_from_probabilities(shape, args).kind


# On the log scale the arguments are (a, logarithm, 1 for Q or 0 for P).

cdef void start_from_log(Shape* shape, real* args) noexcept nogil:
    cdef real a = args[0]
    cdef mask upper = args[2] > 0.0
    cdef mask active = is_ordinary(a, -args[1])
    cdef Target target = log_target(a, select(active, args[1], -1.0), upper)
    cdef mask never = args[1] == -INFINITY
    cdef mask always = args[1] == 0.0
    args[START] = select(
        active,
        starting_value(shape, &target, active).x,
        select(upper, root_at_edge(a, always, never), root_at_edge(a, never, always)),
    )


cdef void start_from_log_p(Shape* shape, real* args) noexcept nogil:
    args[2] = 0.0
    start_from_log(shape, args)


cdef void start_from_log_q(Shape* shape, real* args) noexcept nogil:
    args[2] = 1.0
    start_from_log(shape, args)


cdef void log_inverse(Shape* shape, real* args, real* results) noexcept nogil:
    cdef Target target = log_target(args[0], args[1], args[2] > 0.0)
    cdef real x = args[START]
    cdef real keys = keys_of(target.a, x, is_positive_finite(x))  # a may have shrunk
    results[0] = refine_root(shape, &target, x, keys).x
