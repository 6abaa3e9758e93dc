# The saddle point of the law's contour integral, and the exponent -E there.
#
# The saddle is at 1/q, where lam q^2 + mu q = y. With d = q - 1,
#     R = sqrt(mu^2 + 4 lam y),   q = 2 y / (mu + R),   d = 2 gap / (R + 2 lam + mu),
#     E = lam d^2 + mu (d - ln q).
# The paper's form of E cancels near the mean; this one has two positive terms.
# Uses: noncentral/law

ctypedef struct Saddle:
    bint is_found
    Pair exponent  # -E
    real half_width  # R / 2, as R may overflow
    real share  # mu / R
    real q  # kept within 2^-100 and 2^100
    real d
    real log_q
    mask is_above  # y is above the mean


cdef Pair half_width_of(In mu, Pair* lam, Pair* y) noexcept nogil:
    cdef Pair square = add(multiply(lam[0], y[0]), two_product(0.5 * mu, 0.5 * mu))
    cdef real root = sqrt(square.hi)
    return Pair(root, (residual(-root, root, square.hi) + square.lo) / (root + root))


cdef void find_saddle(Saddle* saddle, Law* law) noexcept nogil:
    """E is good to 2^-63 of itself. It is homogeneous, so any scale will do."""
    cdef real largest = maximum(maximum(law.y.hi, law.lam.hi), maximum(law.mu, 1.0))
    cdef real scale = unit_scale(largest) * two_to(400)
    # Outside the gap, a smaller mu changes nothing; this one keeps d in range.
    cdef real mu = maximum(law.mu * scale, two_to(270))
    cdef Pair lam = rescaled(law.lam, scale)
    cdef Pair y = rescaled(law.y, scale)
    cdef Pair half_width = half_width_of(mu, &lam, &y)
    cdef Pair pivot = add_real(half_width, 0.5 * mu)
    cdef Pair gap = law.gap if law.has_low_parts else gap_from_mean(law)
    saddle.is_above = gap.hi > 0.0
    cdef Pair d = normalised(divide(rescaled(gap, scale), add(pivot, lam)))

    # q = 2^k (1 + e), and ln(1 + e) = 2 atanh(w/2), as in general_exponent.
    cdef Split parts = split(y.hi, pivot.hi * (0.5 * ROOT_TWO))
    cdef real k = parts.power
    cdef Pair e = d
    cdef real low
    if any_lane(k != 0.0):
        low = y.lo * power_of_two(clamp(-k, -1022.0, 1023.0)) - pivot.lo
        e = divide(two_sum(parts.mantissa - pivot.hi, low), pivot)
        e = select_pair(k != 0.0, e, d)
    cdef Pair w = atanh_argument(e, as_pair(1.0))
    cdef Pair rest = add_ordered(ln2_times(k), atanh_rest(PRECISE_ATANH_REST, w))
    cdef Pair depth = add(
        multiply(multiply(lam, d), d), multiply(multiply_real(e, 0.5 * mu), w)
    )
    cdef Pair remainder = add(add(d, negated(e)), negated(rest))
    depth = normalised(add(depth, multiply_real(remainder, mu)))

    cdef real unscale = subtract_bits(two_to(1023), scale)
    saddle.exponent = rescaled(depth, -unscale)
    saddle.half_width = half_width.hi * unscale
    saddle.share = 0.5 * mu / half_width.hi
    saddle.q = rounded(one_plus(e)) * power_of_two(clamp(k, -100.0, 100.0))
    saddle.d = select(absolute(k) < 100.0, d.hi, saddle.q - 1.0)
    saddle.log_q = rounded(add(rest, w))
    saddle.is_found = True
