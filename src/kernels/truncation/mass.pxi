# P(a, x1) - P(a, x0) and its logarithm: the difference of two tails, or where that
# would cancel, Gauss's rule on the density.
# Uses: methods/domain, methods/shape, methods/dominant, methods/tail, truncation/ends

ctypedef struct Mass:
    Exponential value
    real power  # of two, by which the value is to be scaled


cdef Pair lower_ratio(Tail* tail, In power) noexcept nogil:
    """P as a pair, which near 1 holds Q to full precision; the tail is scaled first."""
    cdef Pair direct = evaluate_scaled(tail.value, power)
    return select_pair(tail.is_upper, one_minus(direct), direct)


cdef inline real smaller_tail(Pair p) noexcept nogil:
    return minimum(p.hi, one_minus(p).hi)


cdef mask subtract_tails(Pair* mass, Tail* start, Tail* end, In power) noexcept nogil:
    """The mass between two tails that are scaled by 2^power; true where it cancels."""
    cdef Pair first = lower_ratio(start, power)
    cdef Pair last = lower_ratio(end, power)
    mass[0] = normalised(add(last, negated(first)))
    return 3.0 * mass.hi < maximum(smaller_tail(first), smaller_tail(last))


cdef inline mask has_inner_ends(real a, real low, real high) noexcept nogil:
    return (low < high) & is_ordinary(a, low) & (high < INFINITY)


cdef real density_integral(In a, In low, In high, mask active) noexcept nogil:
    """The mass over a D(a, high): the integral of exp(a u - high (e^u - 1)).

    Here u = ln(t / high). The ends have nearly the same tail, so the integrand is
    nearly constant.
    """
    cdef real span = select(
        low > 0.5 * high,
        rounded(log_pair(fast_two_sum(1.0, (low - high) / high))),
        rounded(add(log(low), negated(log(high)))),
    )
    span = select(active, span, 0.0)
    cdef real mean = 0.0
    cdef real u, height
    cdef int j
    for j in range(GAUSS_NODES.size):
        u = span * GAUSS_NODES.hi[j]
        height = exp(fma(a - high, u, -high * exp_rest(u)))
        mean = fma(GAUSS_WEIGHTS.hi[j], height, mean)
    return -span * mean


cdef void integrate_density(
    Mass* mass, Shape* shape, In a, In low, In high, mask active
) noexcept nogil:
    set_shape(shape, a)
    cdef Exponential dominant = dominant_part(shape, high)
    cdef Split parts = split_near_one(a)
    cdef real factor = density_integral(a, low, high, active) * parts.mantissa
    mass.value = exponential(dominant.exponent, multiply_real(dominant.factor, factor))
    mass.power = parts.power


cdef void interval(Shape* shape, real* args, real* results) noexcept nogil:
    cdef real a = args[0]
    cdef mask backwards = args[2] < args[1]
    cdef real low = select(backwards, args[2], args[1])
    cdef real high = select(backwards, args[1], args[2])
    cdef Tail start, end
    end_tail(&start, shape, a, low, needs_work(a, low, True, True))
    end_tail(&end, shape, a, high, needs_work(a, high, True, True))
    cdef Pair difference
    cdef mask cancels = subtract_tails(&difference, &start, &end, 0.0)
    cancels = cancels & has_inner_ends(a, low, high)
    cdef real mass = difference.hi
    cdef Mass integral
    if any_lane(cancels):
        integrate_density(&integral, shape, a, low, high, cancels)
        mass = select(cancels, evaluate_scaled(integral.value, integral.power).hi, mass)
    results[0] = select(backwards, 0.0 - mass, mass)


cdef void take_exponent(Tail* tail, Pair* common, mask lanes) noexcept nogil:
    """Divide a tail by exp(common). An empty one stays so, whatever its exponent."""
    cdef Exponential value = tail.value
    tail.value.factor = select_pair(
        lanes & (value.exponent.hi < 0.0), factor_for_log(value.factor), value.factor
    )
    cdef Pair rest = normalised(add(value.exponent, negated(common[0])))
    tail.value.exponent = select_pair(
        lanes & (value.exponent.hi > -INFINITY), rest, value.exponent
    )


cdef void share_exponent(Mass* mass, Tail* start, Tail* end) noexcept nogil:
    """Where both ends are far in one tail, move the larger's size into the mass.

    What is left of it is under 1/2, so that it remains the smaller of P and Q.
    """
    cdef Pair larger = select_pair(
        start.is_upper, start.value.exponent, end.value.exponent
    )
    cdef mask far = ~(start.is_upper ^ end.is_upper) & (larger.hi < -64.0)
    far = far & (larger.hi > -INFINITY)  # or the mass comes out as 0, rightly
    mass.value.exponent = select_pair(far, larger, as_pair(0.0))
    mass.power = select(far, 2.0, 0.0)
    if any_lane(far):
        take_exponent(start, &mass.value.exponent, far)
        take_exponent(end, &mass.value.exponent, far)


cdef void log_interval(Shape* shape, real* args, real* results) noexcept nogil:
    """A tiny a scales the mass, or if x0 = 0, its distance from 1."""
    cdef real low = args[1]
    cdef real high = args[2]
    cdef real lift = lift_power(args[0], True)
    cdef real a = args[0] * power_of_two(lift)
    cdef Tail start, end
    end_tail(&start, shape, a, low, is_ordinary(a, low))
    end_tail(&end, shape, a, high, is_ordinary(a, high))
    cdef Mass mass, integral
    share_exponent(&mass, &start, &end)
    cdef mask cancels = subtract_tails(&mass.value.factor, &start, &end, -mass.power)
    cancels = cancels & has_inner_ends(a, low, high)
    cdef Pair exponent = mass.value.exponent
    cdef Pair factor = mass.value.factor
    cdef real power = mass.power
    if any_lane(cancels):
        integrate_density(&integral, shape, a, low, high, cancels)
        exponent = select_pair(cancels, integral.value.exponent, exponent)
        factor = select_pair(cancels, integral.value.factor, factor)
        power = select(cancels, integral.power, power)
    power = power - select(low > 0.0, lift, 0.0)
    cdef real logarithm = rounded(add(log_of_tail(exponent, factor), ln2_times(power)))
    logarithm = logarithm * power_of_two(select(low > 0.0, 0.0, -lift))
    cdef mask defined = (low <= high) & (factor.hi >= 0.0)
    results[0] = select(defined, select(factor.hi == 0.0, -INFINITY, logarithm), NAN)
