# The Poisson mixture as one series of positive terms, where they peak early.
#
# Expanding each ratio by its recurrence, with z = lam y and W = e^-lam D(mu, y),
#     P = W (the sum of z^k S_k / (k! (mu+1)_k)),
#     Q = Q(mu, y) + lam W (the sum of z^k T_k / ((k+1)! (mu+1)_k)),
# where S_(k-1) = 1 + y S_k / (mu+k) and T_(k-1) = 1 + lam T_k / (k+1). One loop serves
# both. Like the central series it runs backwards, over a common denominator.
# Uses: methods/shape, methods/dominant, methods/tail, methods/regions,
#       methods/dispatch, methods/direct, noncentral/law, noncentral/keys

cdef enum:
    LAST_PLAIN_GRADE = 6

ctypedef struct Mixture:
    real start  # the last S or T, which is given
    Pair total  # the sum above
    real bare  # the same without S or T; only with the slopes
    real bare_slope  # and its derivative in ln z


cdef inline void mixture_steps(
    Mixture* mixture, Law* law, real mu, real grade, bint upper, bint careful,
    bint is_shared, bint with_slopes,
) noexcept nogil:
    """In a long sum up to twenty terms grow before any damps an error.

    So there the denominator is a pair, whose factors are exact for the head of mu.
    """
    cdef mask is_long = grade > <double>LAST_PLAIN_GRADE
    cdef real head = mu
    cdef real rest = 0.0
    cdef real keep = 0.0  # all bits in the long lanes
    if careful:
        head = select(is_long, nearest_integer(head * two_to(38)) * two_to(-38), head)
        rest = mu - head
        keep = select(is_long, from_bits(~0ULL), keep)
    cdef Pair z = two_product(law.lam.hi, law.y.hi)
    cdef real rate = law.lam.hi if upper else law.y.hi
    cdef real base = law.lam.hi * mu if upper else 0.0
    cdef Pair denominator = as_pair(1.0)
    cdef real inner = mixture.start
    cdef real total = inner
    cdef real bare = 1.0
    cdef real bare_slope = 0.0  # in z
    cdef real one, factor
    cdef mask waiting
    cdef int left = <int>(first_lane(grade) if is_shared else highest(grade))
    cdef double k = TERMS_PER_GRADE * left
    cdef double index = k + upper
    while left:
        for _ in range(TERMS_PER_GRADE):
            factor = fma(head, index, k * index)
            if careful:
                denominator = multiply(denominator, Pair(factor, rest * index))
                denominator.lo = and_bits(denominator.lo, keep)
                one = rounded(denominator)
            else:
                one = denominator.hi = denominator.hi * factor
            inner = fma(fma(rate, k, base), inner, one)
            total = fma(z.hi, total, fma(z.lo, total, inner))
            if with_slopes:
                bare_slope = fma(z.hi, bare_slope, bare)
                bare = fma(z.hi, bare, one)
            k -= 1.0
            index -= 1.0
        left -= 1
        waiting = grade <= <double>left
        if not is_shared and any_lane(waiting):
            denominator = select_pair(waiting, as_pair(1.0), denominator)
            inner = select(waiting, mixture.start, inner)
            total = select(waiting, mixture.start, total)
            if with_slopes:
                bare = select(waiting, 1.0, bare)
                bare_slope = select(waiting, 0.0, bare_slope)
    denominator = normalised(denominator) if careful else as_pair(denominator.hi)
    cdef real inverse = 1.0 / denominator.hi
    mixture.total = divide_with(inverse, as_pair(total), denominator)
    if with_slopes:
        mixture.bare = fma(z.lo, bare_slope, bare) * inverse
        mixture.bare_slope = z.hi * bare_slope * inverse


cdef void sum_mixture(
    Mixture* mixture, Law* law, bint upper, In grade, bint with_slopes
) noexcept nogil:
    """Idle lanes have grade 0."""
    cdef bint careful = any_lane(grade > <double>LAST_PLAIN_GRADE)
    cdef real mu = first_lane(law.mu)
    cdef real depth = first_lane(grade)
    # Given one lane of mu, the compiler makes the denominator only once.
    if REGISTERS > 1 and all_lanes((law.mu == mu) & (grade == depth)):
        if careful:
            mixture_steps(mixture, law, mu, depth, upper, True, True, with_slopes)
        else:
            mixture_steps(mixture, law, mu, depth, upper, False, True, with_slopes)
    elif careful:
        mixture_steps(mixture, law, law.mu, grade, upper, True, False, with_slopes)
    else:
        mixture_steps(mixture, law, law.mu, grade, upper, False, False, with_slopes)


cdef real lower_remainder(Law* law, In grade, mask active) noexcept nogil:
    """The last S, which is P / D at mu + k. That is well above y."""
    cdef Shape shape
    cdef Tail central
    cdef real a = fma(grade, <double>TERMS_PER_GRADE, law.mu)
    reset_shape(&shape, a)
    direct_tail(&central, &shape, a, law.y.hi, active, True)
    return select(active, central.scaled, 1.0)


cdef Pair rebase_on_central(
    Exponential* weight, Shape* shape, Law* law, mask active
) noexcept nogil:
    """Give W the exponent of Q(mu, y), and return Q's factor."""
    cdef Tail central
    cdef real keys = keys_with_sums(law.mu, law.y.hi, active)
    keyed_tail(&central, shape, law.mu, law.y.hi, keys, False)
    cdef Exponential* q = &central.value
    cdef mask other = active & ~central.is_upper
    if any_lane(other):
        q.factor = select_pair(other, one_minus(evaluate(q[0])), q.factor)
        q.exponent = select_pair(other, as_pair(0.0), q.exponent)
    cdef Pair shift = add(weight.exponent, negated(q.exponent))
    # Beside a vast exponent the factor is of no account, and the shift is noise.
    weight.exponent = select_pair(
        law.y.hi < two_to(60), two_sum(shift.hi, shift.lo), as_pair(0.0)
    )
    weight.factor = evaluate(weight[0])
    weight.exponent = q.exponent
    return q.factor


cdef void mixture_slopes(
    LawTail* tail, Law* law, bint upper, Mixture* mixture, In weight
) noexcept nogil:
    """The densities for mu and mu + 1 are Bessel's series, which the bare sums give.

    The low parts of y and lam act through these slopes.
    """
    cdef real mu = law.mu
    cdef real lam = law.lam.hi
    cdef real y = law.y.hi
    cdef real unit = weight / tail.value.factor.hi
    cdef real per_lam
    if upper:
        per_lam = unit * (mixture.bare + mixture.bare_slope)
        tail.y_slope = unit * fma(lam * y, mixture.bare, mu)
    else:
        per_lam = unit * mixture.bare
        tail.y_slope = unit * fma(mu, mixture.bare, mixture.bare_slope)
    tail.lam_slope = per_lam * (mu + lam)
    cdef real rise
    if law.has_low_parts:
        rise = fma(tail.y_slope, law.y.lo / y, -per_lam * law.lam.lo)
        rise = select(y < two_to(60), -rise if upper else rise, 0.0)
        tail.value.exponent = add_real(tail.value.exponent, rise)


cdef void mixture_tail(
    LawTail* tail, Shape* shape, Law* law, bint upper, In grade, bint with_slopes
) noexcept nogil:
    with_slopes = with_slopes or law.has_low_parts
    cdef Mixture mixture
    cdef mask unfinished = has_remainder(law.mu) & (grade > 0.0)
    mixture.start = 1.0
    if not upper and any_lane(unfinished):
        mixture.start = lower_remainder(law, grade, unfinished)
    sum_mixture(&mixture, law, upper, grade, with_slopes)
    set_shape(shape, law.mu)
    cdef Exponential weight = dominant_part(shape, law.y.hi)
    weight.exponent = add_real(weight.exponent, -law.lam.hi)
    cdef Pair factor
    if upper:
        factor = rebase_on_central(&weight, shape, law, grade > 0.0)
        factor = add(
            factor, multiply(weight.factor, multiply_real(mixture.total, law.lam.hi))
        )
    else:
        factor = multiply(weight.factor, mixture.total)
    tail.value = exponential(weight.exponent, normalised(factor))
    tail.is_upper = upper
    if with_slopes:
        mixture_slopes(tail, law, upper, &mixture, weight.factor.hi)
    tail.value.exponent = normalised(tail.value.exponent)


cdef void near_zero_tail(
    LawTail* tail, Shape* shape, Law* law, mask active
) noexcept nogil:
    """P = e^-lam P(mu, y), which is proportional to y^mu.

    The other terms of the mixture count only where e^-lam has swamped them.
    """
    cdef Tail central
    direct_tail(&central, shape, law.mu, law.y.hi, active, False)
    cdef Pair log_ratio = add_real(ln2_times(-law.y_lift), law.y.lo / law.y.hi)
    cdef Pair exponent = add_real(multiply_real(log_ratio, law.mu), -law.lam.hi)
    exponent = add(central.value.exponent, with_correction(exponent, -law.lam.lo))
    exponent = select_pair(
        exponent.hi > -INFINITY, normalised(exponent), as_pair(-INFINITY)
    )
    cdef Pair lower = evaluate(exponential(exponent, central.value.factor))
    cdef Pair upper = one_minus(lower)
    tail.is_upper = lower.hi > 0.5
    tail.value.exponent = select_pair(tail.is_upper, as_pair(0.0), exponent)
    tail.value.factor = select_pair(tail.is_upper, upper, central.value.factor)
    cdef real odds = select(tail.is_upper, lower.hi / upper.hi, 1.0)
    tail.y_slope = odds * law.mu
    tail.lam_slope = odds * (law.mu + law.lam.hi)
