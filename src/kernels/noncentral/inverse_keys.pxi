# The first two steps of each inverse: its starting value, and the key of that.
# Uses: methods/domain, methods/shape, inversion/target, noncentral/law,
#       noncentral/keys, noncentral/starts, noncentral/solve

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


cdef real start_parameter(int unknown, In x, In known, In p) noexcept nogil:
    """NaN outside the domain."""
    cdef mask active = is_ordinary(x, p) & (p < 1.0) & (known < INFINITY)
    active = active & (known >= (DBL_TRUE_MIN if unknown == FOR_NC else 0.0))
    cdef real given = signed_tail(p, 1.0 - p)
    return select(active, parameter_start(given, x, known, unknown == FOR_NC), NAN)


cdef void start_df(Shape* shape, real* args) noexcept nogil:
    args[LAW_START] = start_parameter(FOR_DF, args[0], args[2], args[1])


cdef real df_key(Shape* shape, real* args) noexcept nogil:
    return start_key(args[0], args[LAW_START], args[2])


cdef void start_nc(Shape* shape, real* args) noexcept nogil:
    args[LAW_START] = start_parameter(FOR_NC, args[0], args[1], args[2])


cdef real nc_key(Shape* shape, real* args) noexcept nogil:
    return start_key(args[0], args[1], args[LAW_START])
