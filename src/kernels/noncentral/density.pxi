# The density and its logarithm, with the edge values of scipy.stats.
#
# Both methods give x times the density. A scaled Bessel function would underflow.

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
    Density* density, Shape* shape, Law* law, real* args, mask summed
) noexcept nogil:
    """W (mu + z (the sum of z^k / ((k+1)! (mu+1)_k))), with W and z as for the tails.

    Lanes that are not `summed` take 1 for the sum.
    """
    cdef real total = select(summed, bessel_sum(law, summed), 1.0)
    set_shape(shape, law.mu)
    cdef Exponential weight = dominant_part(shape, law.y.hi)
    cdef Pair exponent = add_real(weight.exponent, -law.lam.hi)
    if any_lane(law.y_lift > 0.0):
        exponent = add(exponent, multiply_real(ln2_times(-law.y_lift), law.mu))
    density.value.exponent = normalised(exponent)
    density.value.factor = multiply(
        weight.factor, scaled_weights(&density.power, args[1], args[2], args[0], total)
    )


cdef void saddle_density(Density* density, Law* law) noexcept nogil:
    cdef Saddle saddle
    find_saddle(&saddle, law)
    cdef Path path
    start_path(&path, &saddle, 1.0)
    cdef NodeSums sums
    sum_nodes(&sums, &path, True)
    cdef real root = sqrt(0.5 * saddle.half_width)
    density.value.exponent = saddle.exponent
    density.value.factor = two_product(
        CONTOUR_STEP_OVER_PI * sums.y_slope, fma(root, saddle.share, root)
    )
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
    cdef mask inside = is_ordinary(df, x) & (nc >= 0.0) & (nc < INFINITY)
    cdef Law law
    chi_squared_law(&law, x, df, nc)
    # Near 0 the later terms count only where e^-lam has swamped them.
    cdef mask whole = inside & (nc > 0.0) & (law.y.hi >= two_to(-200))
    cdef mask by_saddle = whole & (
        width_squared(law.mu, law.lam.hi, law.y.hi) >= CONTOUR_FROM * CONTOUR_FROM
    )
    cdef Density density, found
    if not all_lanes(by_saddle):
        mixture_density(&density, shape, &law, args, whole & ~by_saddle)
    if all_lanes(by_saddle):
        saddle_density(&density, &law)
    elif any_lane(by_saddle):
        saddle_density(&found, &law)
        density.value = exponential(
            select_pair(by_saddle, found.value.exponent, density.value.exponent),
            select_pair(by_saddle, found.value.factor, density.value.factor),
        )
        density.power = select(by_saddle, found.power, density.power)
    divide_density(&density, x)
    cdef real result = density_logarithm(&density) if as_log else select(
        density.value.exponent.hi > -INFINITY, density_value(&density), 0.0
    )
    if all_lanes(inside):
        return result
    return select(inside, result, edge_density(x, df, nc, as_log))


cdef void ncx2_pdf(Shape* shape, real* args, real* results) noexcept nogil:
    results[0] = ncx2_density(shape, args, False)


cdef void ncx2_logpdf(Shape* shape, real* args, real* results) noexcept nogil:
    results[0] = ncx2_density(shape, args, True)
