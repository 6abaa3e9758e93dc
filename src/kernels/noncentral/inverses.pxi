# The quantiles, and the inverses in df and nc.
# Uses: methods/shape, inversion/target, kernel, functions/inverses, noncentral/solve,
#       noncentral/probabilities, noncentral/inverse_keys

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


cdef void chndtridf(Shape* shape, real* args, real* results) noexcept nogil:
    cdef real df = args[LAW_START]
    results[0] = ncx2_parameter(shape, FOR_DF, args[0], df, args[2], args[1])


cdef void chndtrinc(Shape* shape, real* args, real* results) noexcept nogil:
    cdef real nc = args[LAW_START]
    results[0] = ncx2_parameter(shape, FOR_NC, args[0], args[1], nc, args[2])
