# D, Gamma*, and the ratios over D.
# Uses: methods/domain, methods/shape, methods/dominant, methods/tail, methods/direct,
#       kernel

cdef void D(Shape* shape, real* args, real* results) noexcept nogil:
    cdef real a = args[0]
    cdef real x = args[1]
    cdef mask active = (a >= 0.0) & (a < INFINITY) & is_positive_finite(x)
    set_shape(shape, a)
    cdef real edge = select((a == 0.0) & (x == 0.0), 1.0, 0.0 * limit_of_P(a, x))
    results[0] = select(active, evaluate(dominant_part(shape, x)).hi, edge)


cdef void logD(Shape* shape, real* args, real* results) noexcept nogil:
    """Both parts are negative, or for a <= 1 the exponent outweighs the other."""
    cdef real a = args[0]
    cdef real x = args[1]
    cdef mask active = (a >= 0.0) & (a < INFINITY) & is_positive_finite(x)
    set_shape(shape, a)
    cdef Exponential dominant = dominant_part(shape, x)
    cdef Pair logarithm = log_of_tail(dominant.exponent, dominant.factor)
    cdef real edge = select((a == 0.0) & (x == 0.0), 0.0, limit_of_P(a, x) - INFINITY)
    results[0] = select(
        active, select(logarithm.hi > -INFINITY, rounded(logarithm), -INFINITY), edge
    )


cdef void gammastar(Shape* shape, real* args, real* results) noexcept nogil:
    """Gamma*(a) = 1 / (sqrt(2 pi a) D(a, a))."""
    cdef real a = args[0]
    cdef mask active = is_positive_finite(a)
    set_shape(shape, a)
    cdef Exponential peak = dominant_part(shape, a)
    cdef Pair root = as_pair(sqrt(a))
    root.lo = select(a > 1.0, residual(-root.hi, root.hi, a) / (2.0 * root.hi), 0.0)
    cdef Pair factor = divide(
        Pair(INVERSE_ROOT_TWO_PI, INVERSE_ROOT_TWO_PI_REST), multiply(peak.factor, root)
    )
    results[0] = select(
        active,
        evaluate(exponential(negated(peak.exponent), factor)).hi,
        select(a == 0.0, INFINITY, select(a == INFINITY, 1.0, NAN)),
    )


cdef real scaled_ratio(Shape* shape, real a, real x, mask upper) noexcept nogil:
    """Q / D in the upper lanes and P / D in the others, for finite a > 0 and x > 0."""
    cdef mask active = is_ordinary(a, x)
    cdef real lift = lift_power(a, upper)
    a = a * power_of_two(lift)
    cdef Tail tail
    direct_tail(&tail, shape, a, x, active, True)
    cdef mask other = active & (upper ^ tail.is_upper)
    cdef Exponential dominant
    cdef Pair exponent = as_pair(0.0)
    cdef real factor = tail.scaled
    if any_lane(other):
        dominant = dominant_part(shape, x)
        exponent = select_pair(other, negated(dominant.exponent), exponent)
        factor = select(
            other,
            rounded(divide(one_minus(evaluate(tail.value)), dominant.factor)),
            factor,
        )
    return exp_times(exponent, factor, -lift).hi


cdef void Pscaled(Shape* shape, real* args, real* results) noexcept nogil:
    cdef real a = off_zero(args[0])
    cdef real limit = limit_of_P(args[0], args[1])
    results[0] = select(
        (args[0] >= 0.0) & is_ordinary(a, args[1]),
        scaled_ratio(shape, a, args[1], False),
        select(limit == 1.0, INFINITY, 1.0 + limit),
    )


cdef void Qscaled(Shape* shape, real* args, real* results) noexcept nogil:
    cdef real limit = limit_of_P(args[0], args[1])
    results[0] = select(
        is_ordinary(args[0], args[1]),
        scaled_ratio(shape, args[0], args[1], True),
        select(limit == 0.0, INFINITY, 1.0 - limit),
    )


if not SINGLE:
    row("D", 2, 2, 1, NULL, NULL, D)
    row("logD", 2, 2, 1, NULL, NULL, logD)
    row("gammastar", 1, 1, 1, NULL, NULL, gammastar)
    row("Pscaled", 2, 2, 1, NULL, tail_key, Pscaled)
    row("Qscaled", 2, 2, 1, NULL, tail_key, Qscaled)
