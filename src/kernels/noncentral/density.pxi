# The density and its logarithm, with the edge values of scipy.stats.
#
# Every method gives x times the density. A scaled Bessel function would underflow.

cdef Pair scaled_weights(real* power, In df, In nc, In x, In total) noexcept nogil:
    """(mu + lam y total) / 2^power. Either term may be far below the doubles."""
    cdef Split first = split_near_one(df)
    cdef Split rate = split_near_one(nc)
    cdef Split variable = split_near_one(x)
    cdef real first_power = first.power - 1.0
    cdef real rest_power = select(nc > 0.0, rate.power + variable.power - 2.0, -4000.0)
    power[0] = maximum(first_power, rest_power)
    cdef real rest = total * power_of_two(maximum(rest_power - power[0], -200.0))
    return add_real(
        multiply_real(two_product(rate.mantissa, variable.mantissa), rest),
        first.mantissa * power_of_two(maximum(first_power - power[0], -200.0)),
    )


cdef void mixture_density(
    Density* density, Shape* shape, Law* law, real* args, In grade
) noexcept nogil:
    """W (mu + z (the sum of z^k / ((k+1)! (mu+1)_k))), with W and z as for the tails.

    Lanes of grade 0 take 1 for the sum. Near y = 0, the later terms count only where
    e^-lam has swamped them.
    """
    cdef Mixture mixture
    mixture.start = 1.0
    sum_mixture(&mixture, law, True, grade, True)
    cdef real total = select(grade > 0.0, mixture.bare, 1.0)
    set_shape(shape, law.mu)
    cdef Exponential weight = dominant_part(shape, law.y.hi)
    cdef Pair exponent = add_real(weight.exponent, -law.lam.hi)
    if law.is_rescaled:
        exponent = add(exponent, multiply_real(ln2_times(-law.y_lift), law.mu))
    density.value.exponent = normalised(exponent)
    density.value.factor = multiply(
        weight.factor, scaled_weights(&density.power, args[1], args[2], args[0], total)
    )


cdef void saddle_density(Density* density, Law* law, In keys) noexcept nogil:
    """For the lanes of the contour and of the circle; the others must be idle."""
    cdef Saddle saddle
    find_saddle(&saddle, law)
    cdef mask by_circle = keys > <double>CIRCLE_KEY
    cdef real integral = 0.0
    cdef Path path
    cdef NodeSums nodes
    cdef CircleSums terms
    if any_lane(keys == <double>CONTOUR_KEY):
        start_path(&path, &saddle, 1.0)
        sum_nodes(&nodes, &path, True)
        integral = CONTOUR_STEP_OVER_PI * nodes.y_slope
    if any_lane(by_circle):
        sum_circle(&terms, &saddle, keys - <double>CIRCLE_KEY, 0.0, 0.0, True)
        integral = select(by_circle, INVERSE_ROOT_TWO_PI * terms.y_slope, integral)
    cdef real root = sqrt(0.5 * saddle.half_width)
    density.value.exponent = saddle.exponent
    density.value.factor = two_product(integral, fma(root, saddle.share, root))
    density.power = 0.0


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
