# The inverses in x of ln P and ln Q. Their starts are kept in args[START].
# Uses: methods/domain, methods/shape, methods/regions, inversion/target,
#       inversion/starts, inversion/refine, kernel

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


if not SINGLE:
    row("logPinv", 2, 3, 1, start_from_log_p, log_inverse_key, log_inverse)
    row("logQinv", 2, 3, 1, start_from_log_q, log_inverse_key, log_inverse)
