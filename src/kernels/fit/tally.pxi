# The two sums that a fit needs, over the values of a tile: one run in each lane.
#
# The shape depends on the spread s = ln(mean) - mean(ln x) alone, whose terms cancel
# as the values near each other. With the deviance g(r) = r - 1 - ln r and any centre c,
#     s = mean(g(x/c)) - g(mean/c).
# No g is negative. If c is the double nearest the mean, no x is nearer, so the last
# term is at most about half of the first.

ctypedef struct Tally:
    Pair total
    real positives  # NaN after a negative value
    real zeros

# The number pivot 2^power, which keeps all its digits where a double would not.
ctypedef struct Centre:
    real pivot
    real power

ctypedef void (*TallyTile)(Tally*, const real* tile, int, const Centre*) noexcept nogil


cdef inline Tally empty_tally() noexcept nogil:
    return Tally(Pair(0.0, 0.0), 0.0, 0.0)


cdef void merge_tally(Tally* whole, const Tally* part) noexcept nogil:
    whole.total = normalised(add(whole.total, part.total))
    whole.positives = whole.positives + part.positives
    whole.zeros = whole.zeros + part.zeros


cdef void tally_values(
    Tally* tally, const real* tile, int steps, const Centre* unit
) noexcept nogil:
    """Count the values, and sum the positive ones in units of 2^power."""
    cdef real factor = power_of_two(-unit.power)
    cdef Tally sums = empty_tally()
    cdef real x
    cdef int step
    for step in range(steps):
        x = tile[step]
        sums.total = add_real(sums.total, select(x > 0.0, x, 0.0) * factor)
        sums.zeros = sums.zeros + select(x == 0.0, 1.0, 0.0)
        sums.positives = sums.positives + select(
            x > 0.0, 1.0, select(x < 0.0, NAN, 0.0)
        )
    tally[0] = sums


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
