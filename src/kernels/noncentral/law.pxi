# The arguments of the noncentral law, and what its methods return.
#
# With mu = df/2, lam = nc/2 and y half the variable, the upper tail is the mixture
#     e^-lam times the sum of Q(mu + n, y) lam^n / n!
# and the lower tail is the same with P (Gil, Segura and Temme, Algorithm 939).
# Uses: methods/shape

ctypedef struct Law:
    real mu
    Pair lam, y
    bint has_low_parts  # as Marcum's squares do
    Pair gap  # y - lam - mu, the distance from the mean; only with low parts
    bint is_rescaled  # some lane may be, as by these:
    real y_lift  # a tiny y is held times 2^y_lift
    real lift  # and tiny mu and lam times 2^lift, which scales the upper tail alike


ctypedef struct LawTail:
    Exponential value  # at most about 0.7, so that the other tail is 1 minus it
    mask is_upper
    real y_slope  # |d ln(value) / d ln y|
    real lam_slope  # |d ln(value) / d lam| times mu + lam


cdef inline mask is_law(real df, real nc) noexcept nogil:
    return is_positive_finite(df) & (nc >= 0.0)


cdef inline mask is_inside(real x, real df, real nc) noexcept nogil:
    return is_law(df, nc) & is_positive_finite(x) & (nc < INFINITY)


cdef inline Pair gap_from_mean(Law* law) noexcept nogil:
    cdef Pair gap = add_real(two_sum(law.y.hi, -law.lam.hi), -law.mu)
    if law.has_low_parts:
        gap = add(two_sum(gap.hi, gap.lo), two_sum(law.y.lo, -law.lam.lo))
    return two_sum(gap.hi, gap.lo)


cdef void chi_squared_law(Law* law, In x, In df, In nc) noexcept nogil:
    """For finite x > 0, df > 0 and nc >= 0. The lifts keep the halves exact."""
    cdef real half = 0.5
    cdef real y_half = 0.5
    law.lift = law.y_lift = 0.0
    law.is_rescaled = any_lane((x < two_to(-1000)) | (df < two_to(-700)))
    if law.is_rescaled:
        law.lift = lift_power(maximum(df, nc), True)
        law.y_lift = select(x < two_to(-1000), 100.0, 0.0)
        half = power_of_two(law.lift - 1.0)
        y_half = power_of_two(law.y_lift - 1.0)
    law.mu = maximum(df * half, DBL_MIN)
    law.lam = as_pair(nc * half)
    law.y = as_pair(x * y_half)
    law.has_low_parts = False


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
    law.has_low_parts = True
    law.is_rescaled = any_lane(vast | (law.lift + law.y_lift > 0.0))

    cdef Pair gap = gap_from_mean(law)
    # By a gap of 2^300 both tails have long since settled.
    cdef real stretch = clamp(two_to(300) / absolute(gap.hi), 1.0, 1.0 / shrink)
    law.gap = rescaled(gap, stretch)
