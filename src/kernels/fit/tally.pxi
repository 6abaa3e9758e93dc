# What a fit needs to know of its values, summed over a tile: a run in each lane.
# Uses: only arithmetic

ctypedef struct Tally:
    Pair total
    real positives  # NaN after a negative value
    real zeros
    # The product of the positive values is e^logs 2^powers.
    Pair logs
    real powers

# The number pivot 2^power, which keeps all its digits where a double would not.
ctypedef struct Centre:
    real pivot
    real power

ctypedef void (*TallyTile)(Tally*, const real* tile, int, const Centre*) noexcept nogil


cdef inline Tally empty_tally() noexcept nogil:
    return Tally(Pair(0.0, 0.0), 0.0, 0.0, Pair(0.0, 0.0), 0.0)


cdef inline void merge_tally(Tally* whole, Tally part) noexcept nogil:
    whole.total = normalised(add(whole.total, part.total))
    whole.positives = whole.positives + part.positives
    whole.zeros = whole.zeros + part.zeros
    whole.logs = normalised(add(whole.logs, part.logs))
    whole.powers = whole.powers + part.powers


cdef Pair tally_log(In hi, In lo) noexcept nogil:
    """ln(hi + lo) to 2^-66, for a normal hi."""
    return precise_log_over(0.0, Pair(hi, lo), as_pair(1.0))


cdef void tally_values(
    Tally* tally, const real* tile, int steps, const Centre* unit
) noexcept nogil:
    """The total is in units of 2^power. One loop would spill far more registers."""
    cdef real factor = power_of_two(-unit.power)
    cdef Tally sums = empty_tally()
    cdef real x
    cdef int step
    for step in range(steps):
        x = tile[step]
        sums.zeros = sums.zeros + select(x == 0.0, 1.0, 0.0)
        sums.positives = sums.positives + or_bits(
            select(x > 0.0, 1.0, 0.0), select(x < 0.0, NAN, 0.0)
        )
    for step in range(steps):
        x = tile[step]
        sums.total = add_real(sums.total, select(x > 0.0, x, 0.0) * factor)

    # One logarithm serves the whole run, since its mantissas cannot overflow.
    cdef Pair product = Pair(1.0, 0.0)
    cdef Split parts
    for step in range(steps):
        x = tile[step]
        parts = split(select(x > 0.0, x, 1.0), 1.0)
        product = multiply_real(product, parts.mantissa)
        sums.powers = sums.powers + parts.power
    sums.logs = tally_log(product.hi, product.lo)
    tally[0] = sums
