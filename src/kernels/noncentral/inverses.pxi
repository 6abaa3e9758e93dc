# The quantiles, and the inverses in df and nc.

cdef enum:
    LAW_START = 3  # the slot of args after the three arguments


cdef void start_quantile(real* args, In p, In q) noexcept nogil:
    """A start of 0, infinity or NaN is the result."""
    cdef mask inside = (p > 0.0) & (q > 0.0) & (args[2] < INFINITY)
    cdef real start = select(
        inside,
        quantile_start(signed_tail(p, q), args[1], args[2]),
        root_at_edge(args[1], p == 0.0, q == 0.0),
    )
    args[LAW_START] = select(is_law(args[1], args[2]), start, NAN)


cdef void start_ppf(Shape* shape, real* args) noexcept nogil:
    start_quantile(args, args[0], 1.0 - args[0])


cdef void start_isf(Shape* shape, real* args) noexcept nogil:
    start_quantile(args, 1.0 - args[0], args[0])


cdef void start_chndtrix(Shape* shape, real* args) noexcept nogil:
    args[2] = select(args[2] < INFINITY, args[2], NAN)
    start_ppf(shape, args)


cdef real start_key(In x, In df, In nc) noexcept nogil:
    """Only for sorting, as each step finds its own."""
    return chi_squared_keys(x, df, nc, is_inside(x, df, nc) & (nc > 0.0))


cdef real quantile_key(Shape* shape, real* args) noexcept nogil:
    return start_key(args[LAW_START], args[1], args[2])


cdef real ncx2_quantile(
    Shape* shape, real* args, In given, Prepare central_start
) noexcept nogil:
    cdef real x = args[LAW_START]
    cdef mask active = is_positive_finite(x)
    cdef mask central = active & (args[2] == 0.0) & halves_exactly(args[1])
    cdef real half
    if any_lane(central):
        half = central_result(
            shape, central_start, inverse_key, inverse, 0.5 * args[1], args[0]
        )
        central = central & (half >= DBL_MIN)  # or doubling it would show its rounding
        x = select(central, 2.0 * half, x)
        active = active & ~central
    cdef real[3] point
    point[FOR_X], point[FOR_DF], point[FOR_NC] = x, args[1], args[2]
    return select(active, solve_law(shape, point, FOR_X, given, active), x)


cdef void ncx2_ppf(Shape* shape, real* args, real* results) noexcept nogil:
    cdef real given = signed_tail(args[0], 1.0 - args[0])
    results[0] = ncx2_quantile(shape, args, given, start_from_p)


cdef void ncx2_isf(Shape* shape, real* args, real* results) noexcept nogil:
    cdef real given = signed_tail(1.0 - args[0], args[0])
    results[0] = ncx2_quantile(shape, args, given, start_from_q)


cdef real start_parameter(int unknown, In x, In known, In p) noexcept nogil:
    """NaN outside the domain."""
    cdef mask active = is_ordinary(x, p) & (p < 1.0) & (known < INFINITY)
    active = active & (known >= (DBL_TRUE_MIN if unknown == FOR_NC else 0.0))
    cdef real given = signed_tail(p, 1.0 - p)
    return select(active, parameter_start(given, x, known, unknown == FOR_NC), NAN)


cdef real ncx2_parameter(
    Shape* shape, int unknown, In x, In df, In nc, In p
) noexcept nogil:
    """The unknown is given its start."""
    cdef real[3] point
    point[FOR_X] = x
    point[FOR_DF] = df
    point[FOR_NC] = nc
    cdef real given = signed_tail(p, 1.0 - p)
    return solve_law(shape, point, unknown, given, point[unknown] > 0.0)


cdef void start_df(Shape* shape, real* args) noexcept nogil:
    args[LAW_START] = start_parameter(FOR_DF, args[0], args[2], args[1])


cdef real df_key(Shape* shape, real* args) noexcept nogil:
    return start_key(args[0], args[LAW_START], args[2])


cdef void chndtridf(Shape* shape, real* args, real* results) noexcept nogil:
    cdef real df = args[LAW_START]
    results[0] = ncx2_parameter(shape, FOR_DF, args[0], df, args[2], args[1])


cdef void start_nc(Shape* shape, real* args) noexcept nogil:
    args[LAW_START] = start_parameter(FOR_NC, args[0], args[1], args[2])


cdef real nc_key(Shape* shape, real* args) noexcept nogil:
    return start_key(args[0], args[1], args[LAW_START])


cdef void chndtrinc(Shape* shape, real* args, real* results) noexcept nogil:
    cdef real nc = args[LAW_START]
    results[0] = ncx2_parameter(shape, FOR_NC, args[0], args[1], nc, args[2])
