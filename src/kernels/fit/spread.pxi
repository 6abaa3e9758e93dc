# The spread of a sample, s = ln(mean) - mean(ln x), on which alone its shape depends.
#
# The two terms cancel as the values near each other. In pairs that does no harm down to
# NARROW_SPREAD. Below it, with the deviance g(r) = r - 1 - ln r and any centre c,
#     s = mean(g(x/c)) - g(mean/c).
# No g is negative. If c is the double nearest the mean, no x is nearer, so the last
# term is at most about half of the first. This costs a second pass.
# Uses: fit/coefficients, fit/tally, fit/sweep

cdef inline real spread_from_logs(
    const Tally* values, const Centre* centre, real offset
) noexcept nogil:
    """s to 2^-65, where the mean is c (1 + offset)."""
    cdef real n = values.positives
    cdef Pair log_mean = tally_log(centre.pivot, centre.pivot * offset)
    cdef Pair binades = multiply_real(ln2_times(1.0), centre.power * n - values.powers)
    cdef Pair rest = add(multiply_real(normalised(log_mean), n), negated(values.logs))
    return rounded(add(binades, rest)) / n


cdef inline real deviance(real x, const Centre* centre, real inverse) noexcept nogil:
    """g(x/c) to a few ulps, for finite x > 0; `inverse` is 1 / pivot.

    Let x/c = 2^k (1 + t) with 1 + t within sqrt(2) of 1, and w = t / (1 + t/2). It is
        (2^k - 1) (1 + t) - k ln 2 + t w/2 - (2 atanh(w/2) - w),
    in which nothing cancels as x nears c.
    """
    cdef Split y = split(x, centre.pivot * (0.5 * ROOT_TWO))
    cdef real k = y.power - centre.power
    cdef real t = (y.mantissa - centre.pivot) * inverse
    cdef real w = t / fma(t, 0.5, 1.0)
    cdef real growth = power_of_two(maximum(k, -64.0)) - 1.0
    cdef real square = w * w
    cdef real near = w * fma(-square, polynomial(ATANH_REST, square), 0.5 * t)
    return fma(growth, t, fma(-k, LN2, growth)) + near


cdef void tally_deviances(
    Tally* tally, const real* tile, int steps, const Centre* centre
) noexcept nogil:
    """Sum the deviances of the positive values."""
    cdef real inverse = 1.0 / centre.pivot
    cdef Tally sums = empty_tally()
    cdef mask positive
    cdef real term
    cdef int step
    for step in range(steps):
        positive = tile[step] > 0.0
        term = deviance(select(positive, tile[step], 1.0), centre, inverse)
        sums.total = add_real(sums.total, select(positive, term, 0.0))
    tally[0] = sums


cdef real spread_of(
    const Rows* rows, const Tally* values, const Centre* centre, In offset,
    const mask* valid,
) noexcept nogil:
    cdef real spread = spread_from_logs(values, centre, offset)
    cdef mask narrow = valid[0] & (spread < NARROW_SPREAD)
    if not any_lane(narrow):
        return spread
    cdef Tally deviances
    sweep(&deviances, rows, tally_deviances, centre)
    cdef real mean_deviance = deviances.total.hi / values.positives
    return select(narrow, mean_deviance - 0.5 * offset * offset, spread)
