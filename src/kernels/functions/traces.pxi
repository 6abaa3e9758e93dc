# Which method or start serves an argument, for the tests and the plots.
# Uses: methods/keys, methods/shape, methods/regions, methods/direct, inversion/target,
#       inversion/starts, inversion/refine, kernel

cdef void method_number(Shape* shape, real* args, real* results) noexcept nogil:
    """0 small series, 1 series for P, 2 continued fraction, 3 uniform expansion."""
    cdef real key = args[KEY]
    cdef real number = select(key >= <double>SMALL_KEY, 0.0, NAN)
    number = select(key >= <double>NARROW_KEY, 3.0, number)
    number = select(key >= <double>SERIES_KEY, 1.0, number)
    results[0] = select(key >= <double>FRACTION_KEY, 2.0, number)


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


if not SINGLE:
    row("_method", 2, 2, 1, NULL, tail_key, method_number)
    row("_inverse_trace", 3, 3, 3, NULL, NULL, inverse_trace)
