# From the tally of a row to its shape, scale and share of zeros.
# Uses: columns, fit/coefficients, fit/tally, fit/sweep, fit/spread

cdef inline real shape_for_spread(real s) noexcept nogil:
    """The a with ln a - psi(a) = s. Their product rises from 1/2 to 1 as s grows."""
    cdef real deficit = (
        polynomial(SHAPE_DEFICIT_NUMERATOR, s)
        / polynomial(SHAPE_DEFICIT_DENOMINATOR, s)
    )
    return (1.0 - deficit) / s


cdef real find_centre(Centre* centre, Tally* values, const Rows* rows) noexcept nogil:
    """Tally the values, round their mean to a centre c, and return mean/c - 1."""
    centre.power = 0.0
    sweep(values, rows, tally_values, centre)
    cdef mask overflowed = ~(values.total.hi < INFINITY)
    if any_lane(overflowed):
        centre.power = select(overflowed, 64.0, 0.0)
        sweep(values, rows, tally_values, centre)

    cdef Split size = split(values.total.hi, 1.0)
    cdef Pair total = Pair(size.mantissa, ldexp(values.total.lo, -size.power))
    centre.power = centre.power + size.power
    centre.pivot = rounded(divide(total, as_pair(values.positives)))
    return (residual(-centre.pivot, values.positives, total.hi) + total.lo) / total.hi


cdef void fit_rows(const Rows* rows, real* results) noexcept nogil:
    cdef Centre centre
    cdef Tally values
    cdef real offset = find_centre(&centre, &values, rows)
    cdef mask valid = (values.positives >= 2.0) & (values.total.hi < INFINITY)
    cdef real spread = spread_of(rows, &values, &centre, offset, &valid)
    cdef real shape = shape_for_spread(spread)
    results[0] = select(valid, shape, NAN)
    results[1] = select(valid, ldexp(centre.pivot / shape, centre.power), NAN)
    results[2] = select(valid, values.zeros / (values.zeros + values.positives), NAN)


cdef void run_fit(
    char** data, const Py_ssize_t* sizes, const Py_ssize_t* strides, bint is_float32
) noexcept nogil:
    """The loop of a generalized ufunc (n)->(),(),()."""
    cdef Environment saved
    enter_environment(&saved)
    cdef real[3] results
    cdef Rows rows
    cdef Py_ssize_t first = 0
    cdef Column target
    cdef int count, j
    while first < sizes[0]:
        count = rows_at_once(sizes[0] - first, sizes[1])
        rows.starts = Column(data[0] + first * strides[0], strides[0], is_float32)
        rows.count, rows.step, rows.length = count, strides[4], sizes[1]
        fit_rows(&rows, results)
        for j in range(3):
            target = Column(data[1 + j], strides[1 + j], is_float32)
            write_run(target, first, count, &results[j])
        first += count
    leave_environment(&saved)
