# The gamma density, a D / x, and its logarithm.
# Uses: methods/domain, methods/shape, methods/dominant, kernel

# value 2^power. The power is set aside, as a / x may be out of range.
ctypedef struct Density:
    Exponential value
    real power


cdef inline void divide_density(Density* density, real x) noexcept nogil:
    cdef Split bottom = split_near_one(x)
    density.value.factor = divide(density.value.factor, as_pair(bottom.mantissa))
    density.power = density.power - bottom.power


cdef inline real density_value(Density* density) noexcept nogil:
    cdef real factor = rounded(density.value.factor)
    return exp_times(density.value.exponent, factor, density.power).hi


cdef real density_logarithm(Density* density) noexcept nogil:
    """The three parts may cancel, but each is a pair."""
    cdef Pair logarithm = add(
        density.value.exponent,
        add(ln2_times(density.power), log_pair(density.value.factor)),
    )
    return select(logarithm.hi > -INFINITY, rounded(logarithm), -INFINITY)


cdef void gamma_density(Density* density, Shape* shape, In a, In x) noexcept nogil:
    """For finite a > 0 and x > 0."""
    cdef Split top = split_near_one(a)
    set_shape(shape, a)
    density.value = dominant_part(shape, x)
    density.value.factor = multiply_real(density.value.factor, top.mantissa)
    density.power = top.power
    divide_density(density, x)


cdef real density_at_edge(In a, In x) noexcept nogil:
    """0, 1, infinity or NaN."""
    return select(
        (x == 0.0) & (a > 0.0) & (a <= 1.0),
        select(a == 1.0, 1.0, INFINITY),
        0.0 * limit_of_P(a, x),
    )


cdef void dP_dx(Shape* shape, real* args, real* results) noexcept nogil:
    cdef Density density
    gamma_density(&density, shape, args[0], args[1])
    results[0] = density_value(&density)
    cdef mask active = is_ordinary(args[0], args[1])
    if not all_lanes(active):
        results[0] = select(active, results[0], density_at_edge(args[0], args[1]))


cdef void log_density(Shape* shape, real* args, real* results) noexcept nogil:
    cdef Density density
    gamma_density(&density, shape, args[0], args[1])
    results[0] = density_logarithm(&density)
    cdef mask active = is_ordinary(args[0], args[1])
    cdef real edge
    if not all_lanes(active):
        edge = density_at_edge(args[0], args[1])
        edge = select(edge == 0.0, -INFINITY, edge - 1.0)
        results[0] = select(active, results[0], edge)


if not SINGLE:
    row("dP_dx", 2, 2, 1, NULL, NULL, dP_dx)
    row("log_density", 2, 2, 1, NULL, NULL, log_density)
