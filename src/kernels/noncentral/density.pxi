# The density and its logarithm, with the edge values of scipy.stats.
#
# Every method gives x times the density. A scaled Bessel function would underflow.
# Uses: methods/keys, methods/shape, kernel, functions/density, noncentral/law,
#       noncentral/keys, noncentral/mixture_density, noncentral/saddle_density

cdef real edge_density(In x, In df, In nc, bint as_log) noexcept nogil:
    """For x <= 0, an infinite x or nc, and outside the domain."""
    cdef mask at_zero = (x == 0.0) & (nc < INFINITY)
    cdef real lam = 0.5 * absolute(nc)
    cdef real edge = -lam - LN2 if as_log else 0.5 * exp(-lam)
    edge = select(at_zero & (df == 2.0), edge, -INFINITY if as_log else 0.0)
    edge = select(at_zero & (df < 2.0), INFINITY, edge)
    return select(is_law(df, nc) & (x == x), edge, NAN)


cdef real ncx2_density(Shape* shape, real* args, bint as_log) noexcept nogil:
    cdef real x = args[0]
    cdef real df = args[1]
    cdef real nc = args[2]
    cdef real keys = args[KEY]
    cdef Law law
    chi_squared_law(&law, x, df, nc)
    mend_keys(&keys, &law)
    cdef real grade = keys - key_if(
        keys > <double>UPPER_MIXTURE_KEY, UPPER_MIXTURE_KEY, <double>LOWER_MIXTURE_KEY
    )
    cdef mask by_saddle = (keys >= <double>CONTOUR_KEY) & (grade <= 0.0)
    cdef Density density, found
    if all_lanes(by_saddle):
        saddle_density(&density, &law, keys)
    else:
        mixture_density(&density, shape, &law, args, maximum(grade, 0.0))
    if any_lane(by_saddle) and not all_lanes(by_saddle):
        saddle_density(&found, &law, select(by_saddle, keys, <double>IDLE_KEY))
        density.value = exponential(
            select_pair(by_saddle, found.value.exponent, density.value.exponent),
            select_pair(by_saddle, found.value.factor, density.value.factor),
        )
        density.power = select(by_saddle, found.power, density.power)
    divide_density(&density, x)
    cdef real result = density_logarithm(&density) if as_log else select(
        density.value.exponent.hi > -INFINITY, density_value(&density), 0.0
    )
    cdef mask inside = is_inside(x, df, nc)
    if all_lanes(inside):
        return result
    return select(inside, result, edge_density(x, df, nc, as_log))


cdef real density_key(Shape* shape, real* args) noexcept nogil:
    """Idle at the edges, and at nc = 0, where the mixture has one term."""
    cdef mask active = is_inside(args[0], args[1], args[2]) & (args[2] > 0.0)
    return chi_squared_keys(args[0], args[1], args[2], active)


cdef void ncx2_pdf(Shape* shape, real* args, real* results) noexcept nogil:
    results[0] = ncx2_density(shape, args, False)


cdef void ncx2_logpdf(Shape* shape, real* args, real* results) noexcept nogil:
    results[0] = ncx2_density(shape, args, True)
