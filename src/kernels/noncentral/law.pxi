# The arguments of the noncentral law, and what its methods return.
#
# With mu = df/2, lam = nc/2 and y half the variable, the upper tail is the mixture
#     e^-lam times the sum of Q(mu + n, y) lam^n / n!
# and the lower tail is the same with P (Gil, Segura and Temme, Algorithm 939).

ctypedef struct Law:
    real mu
    Pair lam, y  # Marcum's squares have low parts
    Pair gap  # y - lam - mu, the distance from the mean
    real y_lift  # a tiny y is held times 2^y_lift
    real lift  # and tiny mu and lam times 2^lift, which scales the upper tail alike


ctypedef struct LawTail:
    Exponential value  # at most about 0.7, so that the other tail is 1 minus it
    mask is_upper
    real y_slope  # |d ln(value) / d ln y|
    real lam_slope  # |d ln(value) / d lam| times mu + lam


cdef inline Pair gap_from_mean(Law* law) noexcept nogil:
    cdef Pair high = add_real(two_sum(law.y.hi, -law.lam.hi), -law.mu)
    cdef Pair gap = add(two_sum(high.hi, high.lo), two_sum(law.y.lo, -law.lam.lo))
    return two_sum(gap.hi, gap.lo)


cdef void chi_squared_law(Law* law, In x, In df, In nc) noexcept nogil:
    """For finite x > 0, df > 0 and nc >= 0. The lifts keep the halves exact."""
    law.lift = lift_power(maximum(df, nc), True)
    law.y_lift = select(x < two_to(-1000), 100.0, 0.0)
    cdef real half = power_of_two(law.lift - 1.0)
    law.mu = maximum(df * half, DBL_MIN)
    law.lam = as_pair(nc * half)
    law.y = as_pair(x * power_of_two(law.y_lift - 1.0))
    law.gap = gap_from_mean(law)


cdef void marcum_law(Law* law, In a, In b, In m) noexcept nogil:
    """lam = a^2 / 2, y = b^2 / 2 and mu = m, for finite a >= 0, b > 0 and m > 0.

    Long before a square overflows the law is normal, so a smaller one stands in,
    with the gap at as many standard deviations.
    """
    cdef real largest = maximum(maximum(a, b), sqrt(m))
    cdef mask vast = largest > two_to(500)
    cdef real shrink = select(vast, unit_scale(largest) * two_to(250), 1.0)
    law.lift = lift_power(maximum(a * a, m), True)
    cdef real scale = shrink * power_of_two(0.5 * law.lift)
    law.mu = maximum(m * scale * scale, DBL_MIN)
    law.lam = rescaled(exact_product(a * scale, a * scale), 0.5)

    cdef real root = select(vast, maximum(b * shrink, 1.0), b)
    cdef Split parts = split(root, two_to(-110))
    law.y_lift = maximum(-2.0 * parts.power, 0.0)
    root = select(parts.power < 0.0, parts.mantissa, root)
    law.y = rescaled(exact_product(root, root), 0.5)

    cdef Pair gap = gap_from_mean(law)
    # By a gap of 2^300 both tails have long since settled.
    cdef real stretch = clamp(two_to(300) / absolute(gap.hi), 1.0, 1.0 / shrink)
    law.gap = rescaled(gap, stretch)


cdef inline real width_squared(real mu, real lam, real y) noexcept nogil:
    """R^2, where R is the curvature at the saddle point. It chooses the method."""
    return fma(lam * y, 4.0, mu * mu)
