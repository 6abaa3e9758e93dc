# The first derivatives of P, ln P and ln Q.
#
# A tiny a is replaced by off_zero(a). P is smooth there and Q is proportional to a,
# so each derivative is a known power of a times the stand-in's.
# Uses: methods/domain, methods/shape, methods/tail, methods/direct, derivatives/slope

cdef void dP_da(Shape* shape, real* args, real* results) noexcept nogil:
    cdef real a = off_zero(args[0])
    cdef real x = args[1]
    cdef mask active = (args[0] >= 0.0) & is_ordinary(a, x)
    cdef Tail tail
    direct_tail(&tail, shape, a, x, active, False)
    cdef real slope = -absolute(tail_slope(shape, &tail, x, active))
    tail.value.factor = multiply_real(tail.value.factor, slope)
    results[0] = select(active, evaluate(tail.value).hi, 0.0 * limit_of_P(args[0], x))


cdef void slope_ratio(Exponential* ratio, Tail* tail, mask other) noexcept nogil:
    """A slope of ln(wanted tail) over that of ln(tail): -tail / (1 - tail), or 1."""
    cdef Pair factor
    ratio[0] = exponential(as_pair(0.0), as_pair(1.0))
    if any_lane(other):
        factor = divide(negated(tail.value.factor), one_minus(evaluate(tail.value)))
        ratio.factor = select_pair(other, factor, ratio.factor)
        ratio.exponent = select_pair(other, tail.value.exponent, ratio.exponent)


cdef real times(Exponential* number, In factor, In power) noexcept nogil:
    """number times factor 2^power, rounded once even if it is subnormal."""
    return exp_times(number.exponent, factor * rounded(number.factor), power).hi


cdef inline real density_at_zero(real a) noexcept nogil:
    return select(a < 1.0, INFINITY, select(a == 1.0, 1.0, 0.0))


cdef void log_slopes(
    Shape* shape, real* args, real* results, mask upper, bint with_x
) noexcept nogil:
    """Of ln Q in the upper lanes and ln P in the others: in a, in x and in ln x."""
    cdef real a = off_zero(args[0])
    cdef real x = args[1]
    cdef mask active = (args[0] >= 0.0) & is_ordinary(a, x)
    cdef Tail tail
    direct_tail(&tail, shape, a, x, active, with_x)
    cdef mask other = active & (upper ^ tail.is_upper)
    cdef Exponential ratio
    slope_ratio(&ratio, &tail, other)
    cdef real slope = tail_slope(shape, &tail, x, active)
    if any_lane(other):
        slope = select(other, times(&ratio, slope, 0.0), slope)
    cdef mask tiny = args[0] < a
    if any_lane(tiny & upper):
        slope = select(tiny & upper, 1.0 / absolute(args[0]), slope)

    # At an edge the wanted tail is 0 or 1.
    cdef real limit = limit_of_P(args[0], x)
    cdef mask vanishes = limit == select(upper, 1.0, 0.0)
    cdef real flat = 0.0 * limit
    cdef real steep = select(upper, INFINITY, -INFINITY)
    results[0] = select(active, slope, select(vanishes, steep, flat))
    if not with_x:
        return

    slope = tail_slope_in_log_x(&tail, a, x)
    slope = slope * select(tiny & ~upper, args[0] * two_to(100), 1.0)
    cdef Split parts = split(x, 1.0)
    cdef real edge = select(upper & (x == 0.0), flat - density_at_zero(a), flat)
    edge = select(vanishes, select(upper, -1.0, INFINITY), edge)
    results[1] = select(
        active, times(&ratio, slope / parts.mantissa, -parts.power), edge
    )
    edge = select(vanishes, args[0] - x, flat)
    results[2] = select(active, times(&ratio, slope, 0.0), edge)


cdef void dlogP_da(Shape* shape, real* args, real* results) noexcept nogil:
    log_slopes(shape, args, results, False, False)


cdef void dlogQ_da(Shape* shape, real* args, real* results) noexcept nogil:
    log_slopes(shape, args, results, True, False)


cdef void log_gradient(Shape* shape, real* args, real* results) noexcept nogil:
    """The third argument is 1 for ln Q and 0 for ln P."""
    log_slopes(shape, args, results, args[2] > 0.0, True)
