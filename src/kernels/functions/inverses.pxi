# The inverses in x. Each has two passes, because only the starting value tells which
# region a lane will be evaluated in. The second pass finds it in args[START].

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


cdef void check_p_and_q(real* args) noexcept nogil:
    cdef real p = args[1]
    cdef real q = args[2]
    cdef mask agree = (p <= 1.0) & (q <= 1.0) & (absolute(p + q - 1.0) <= two_to(-20))
    args[1] = select(agree, p, NAN)
    args[2] = select(agree, q, NAN)


cdef inline Start start_from_probabilities(Shape* shape, real* args) noexcept nogil:
    cdef real a = args[0]
    cdef mask active = is_positive_finite(a) & (args[1] > 0.0) & (args[2] > 0.0)
    cdef Target target = probability_target(a, args[1], args[2])
    cdef Start start = starting_value(shape, &target, active)
    if not all_lanes(active):
        start.x = select(active, start.x, root_at_edge(a, args[1] == 0.0, args[2] == 0.0))
        start.kind = select(active, start.kind, NAN)
    return start


cdef void inverse_start(Shape* shape, real* args, real* results) noexcept nogil:
    results[0] = start_from_probabilities(shape, args).x


cdef real inverse_key(real* args) noexcept nogil:
    return region_key(args[0], args[START], is_positive_finite(args[START]))


cdef void inverse(Shape* shape, real* args, real* results) noexcept nogil:
    cdef Target target = probability_target(args[0], args[1], args[2])
    results[0] = refine_root(shape, &target, args[START]).x


cdef void inverse_trace(Shape* shape, real* args, real* results) noexcept nogil:
    """The starting value, the number of evaluations and the kind of start."""
    cdef Start start = start_from_probabilities(shape, args)
    cdef Target target = probability_target(args[0], args[1], args[2])
    results[0] = start.x
    results[1] = refine_root(shape, &target, start.x).evaluations
    results[2] = start.kind


# On the log scale the arguments are (a, logarithm, 1 for Q or 0 for P).

cdef void from_log_p(real* args) noexcept nogil:
    args[2] = 0.0


cdef void from_log_q(real* args) noexcept nogil:
    args[2] = 1.0


cdef void log_inverse_start(Shape* shape, real* args, real* results) noexcept nogil:
    cdef real a = args[0]
    cdef mask upper = args[2] > 0.0
    cdef mask active = is_ordinary(a, -args[1])
    cdef Target target = log_target(a, select(active, args[1], -1.0), upper)
    cdef mask never = args[1] == -INFINITY
    cdef mask always = args[1] == 0.0
    results[0] = select(
        active,
        starting_value(shape, &target, active).x,
        select(upper, root_at_edge(a, always, never), root_at_edge(a, never, always)),
    )


cdef void log_inverse(Shape* shape, real* args, real* results) noexcept nogil:
    cdef Target target = log_target(args[0], args[1], args[2] > 0.0)
    results[0] = refine_root(shape, &target, args[START]).x
