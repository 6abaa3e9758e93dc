# The Poisson mixture as one series of positive terms, for R < CONTOUR_FROM.
#
# Expanding each ratio by its recurrence, with z = lam y and W = e^-lam D(mu, y),
#     P = W (the sum of z^k S_k / (k! (mu+1)_k)),
#     Q = Q(mu, y) + lam W (the sum of z^k T_k / ((k+1)! (mu+1)_k)),
# where S_(k-1) = 1 + y S_k / (mu+k) and T_(k-1) = 1 + lam T_k / (k+1). One loop serves
# both. Like the central series it runs backwards, over a common denominator.

cdef enum:
    TERMS_PER_GRADE = 8
    MIXTURE_GRADES = 9

ctypedef struct Mixture:
    Pair total  # the sum above
    real bare  # the same without S or T
    real bare_slope  # and its derivative in ln z


cdef inline real mixture_grade(real mu, real y, real width, mask upper) noexcept nogil:
    """1 to 9. The terms peak at (R - mu) / 2, then fall like Poisson's or faster."""
    cdef real peak = maximum(0.5 * (width - mu), 0.0)
    cdef real spread = sqrt(select(upper, peak, maximum(peak, y)))
    cdef real terms = fma(spread, 9.2, peak + 10.0)
    return minimum(
        nearest_integer(fma(terms, 1.0 / <double>TERMS_PER_GRADE, 0.5)),
        <double>MIXTURE_GRADES,
    )


cdef void sum_mixture(Mixture* mixture, Law* law, mask upper, In grade) noexcept nogil:
    """Idle lanes have grade 0.

    Up to twenty terms grow before any damps an error, so the denominator is a pair.
    Its factors are exact for the head of mu.
    """
    cdef real head = nearest_integer(law.mu * two_to(38)) * two_to(-38)
    cdef real rest = law.mu - head
    cdef Pair z = two_product(law.lam.hi, law.y.hi)
    cdef real offset = select(upper, 1.0, 0.0)
    cdef real rate = select(upper, law.lam.hi, law.y.hi)
    cdef real base = select(upper, law.lam.hi * law.mu, 0.0)
    cdef Pair denominator = as_pair(1.0)
    cdef real inner = 1.0
    cdef real total = 1.0
    cdef real bare = 1.0
    cdef real total_slope = 0.0  # these two in z
    cdef real bare_slope = 0.0
    cdef real index, one
    cdef mask waiting
    cdef int k = TERMS_PER_GRADE * <int>highest(grade)
    while k > 0:
        index = offset + <double>k
        denominator = multiply(
            denominator, Pair((head + <double>k) * index, rest * index)
        )
        one = rounded(denominator)
        inner = fma(fma(rate, <double>k, base), inner, one)
        total_slope = fma(z.hi, total_slope, total)
        total = fma(z.hi, total, inner)
        bare_slope = fma(z.hi, bare_slope, bare)
        bare = fma(z.hi, bare, one)
        k -= 1
        if k % TERMS_PER_GRADE == 0:
            waiting = grade <= <double>(k // TERMS_PER_GRADE)
            if any_lane(waiting):
                denominator = select_pair(waiting, as_pair(1.0), denominator)
                inner = select(waiting, 1.0, inner)
                total = select(waiting, 1.0, total)
                bare = select(waiting, 1.0, bare)
                total_slope = select(waiting, 0.0, total_slope)
                bare_slope = select(waiting, 0.0, bare_slope)
    denominator = normalised(denominator)
    cdef real inverse = 1.0 / denominator.hi
    mixture.total = divide_with(inverse, Pair(total, z.lo * total_slope), denominator)
    mixture.bare = bare * inverse
    mixture.bare_slope = z.hi * bare_slope * inverse


cdef real bessel_sum(Law* law, mask active) noexcept nogil:
    """The sum of z^k / ((k+1)! (mu+1)_k)."""
    cdef real width = sqrt(width_squared(law.mu, law.lam.hi, law.y.hi))
    cdef real grade = mixture_grade(law.mu, law.y.hi, width, True)
    cdef Mixture mixture
    sum_mixture(&mixture, law, True, select(active, grade, 0.0))
    cdef Pair z = two_product(law.lam.hi, law.y.hi)
    return fma(mixture.bare_slope, z.lo / maximum(z.hi, 1.0), mixture.bare)


cdef Pair rebase_on_central(
    Exponential* weight, Shape* shape, Law* law, mask upper
) noexcept nogil:
    """In the upper lanes, give W the exponent of Q(mu, y), and return Q's factor."""
    cdef Tail central
    direct_tail(&central, shape, law.mu, law.y.hi, upper, False)
    cdef Exponential q = central.value
    cdef mask other = upper & ~central.is_upper
    if any_lane(other):
        q.factor = select_pair(other, one_minus(evaluate(q)), q.factor)
        q.exponent = select_pair(other, as_pair(0.0), q.exponent)
    cdef Pair shift = add(weight.exponent, negated(q.exponent))
    # Beside a vast exponent the factor is of no account, and the shift is noise.
    shift = select_pair(
        upper & (law.y.hi < two_to(60)), two_sum(shift.hi, shift.lo), as_pair(0.0)
    )
    cdef Pair factor = evaluate(exponential(shift, weight.factor))
    weight.factor = select_pair(upper, factor, weight.factor)
    weight.exponent = select_pair(upper, q.exponent, weight.exponent)
    return select_pair(upper, q.factor, as_pair(0.0))


cdef inline mask has_heavy_head(Law* law, mask active) noexcept nogil:
    """Whether P, about e^-lam y^mu, may be well over 1/2 though y is below the mean."""
    cdef mask small = active & (law.mu < 1.0) & (law.lam.hi < 0.7)
    if not any_lane(small):
        return small
    return small & (fma(-law.mu, quick_log(law.y.hi), law.lam.hi) < 0.7)


cdef void mixture_tail(
    LawTail* tail, Shape* shape, Law* law, mask active
) noexcept nogil:
    cdef real mu = law.mu
    cdef real lam = law.lam.hi
    cdef real y = law.y.hi
    cdef mask upper = active & ((law.gap.hi > 0.0) | has_heavy_head(law, active))
    cdef real width = sqrt(width_squared(mu, lam, y))
    cdef Mixture mixture
    sum_mixture(
        &mixture, law, upper, select(active, mixture_grade(mu, y, width, upper), 0.0)
    )

    set_shape(shape, mu)
    cdef Exponential weight = dominant_part(shape, y)
    weight.exponent = add_real(weight.exponent, -lam)
    cdef Pair central = as_pair(0.0)
    if any_lane(upper):
        central = rebase_on_central(&weight, shape, law, upper)
    cdef Pair total = multiply_real(mixture.total, select(upper, lam, 1.0))
    tail.value.factor = normalised(add(central, multiply(weight.factor, total)))
    tail.is_upper = upper

    # The densities for mu and mu + 1 are Bessel's series, which the bare sums give.
    cdef real unit = weight.factor.hi / tail.value.factor.hi
    cdef real per_lam = unit * (mixture.bare + select(upper, mixture.bare_slope, 0.0))
    tail.lam_slope = per_lam * (mu + lam)
    tail.y_slope = unit * select(
        upper, fma(lam * y, mixture.bare, mu), fma(mu, mixture.bare, mixture.bare_slope)
    )
    # The low parts of y and lam act through the slopes.
    cdef real rise = fma(tail.y_slope, law.y.lo / y, -per_lam * law.lam.lo)
    rise = select(y < two_to(60), select(upper, -rise, rise), 0.0)
    tail.value.exponent = normalised(add_real(weight.exponent, rise))
