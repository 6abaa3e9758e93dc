# x times the density, from the Poisson mixture.
# Uses: methods/shape, methods/dominant, functions/density, noncentral/law,
#       noncentral/series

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
