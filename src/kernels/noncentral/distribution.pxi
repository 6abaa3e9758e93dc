# The distribution functions, each paired with the central one that serves nc = 0.
# Uses: methods/domain, methods/keys, methods/shape, kernel, functions/ratio_keys,
#       functions/ratios, functions/log_ratios, noncentral/probabilities

cdef void ncx2_cdf(Shape* shape, real* args, real* results) noexcept nogil:
    results[0] = ncx2_probability(shape, args, False, False, P_key, P)


cdef void ncx2_sf(Shape* shape, real* args, real* results) noexcept nogil:
    results[0] = ncx2_probability(shape, args, True, False, Q_key, Q)


cdef void ncx2_logcdf(Shape* shape, real* args, real* results) noexcept nogil:
    results[0] = ncx2_probability(shape, args, False, True, logP_key, logP)


cdef void ncx2_logsf(Shape* shape, real* args, real* results) noexcept nogil:
    results[0] = ncx2_probability(shape, args, True, True, logQ_key, logQ)


cdef void chndtr(Shape* shape, real* args, real* results) noexcept nogil:
    """Unlike ncx2_cdf it refuses x < 0, and at nc = 0 it allows df = 0 or infinity."""
    ncx2_cdf(shape, args, results)
    if all_lanes(args[KEY] > <double>IDLE_KEY):
        return
    cdef real x = args[0]
    cdef real df = args[1]
    cdef real nc = args[2]
    cdef real p = results[0]
    cdef real limit = select((x == df) & (df >= 0.0), 1.0, limit_of_P(df, x))
    p = select((nc == 0.0) & ~is_ordinary(df, x), limit, p)
    p = select((nc == INFINITY) & (df > 0.0), select(x < INFINITY, 0.0, NAN), p)
    results[0] = select(x >= 0.0, p, NAN)
