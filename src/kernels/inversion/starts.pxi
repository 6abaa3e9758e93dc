# The four starting values (section 3). Each is near enough to the root that
# one evaluation nearly always suffices. `depth` is -ln of the smaller probability.
# Uses: methods/shape, methods/dominant, inversion/target

cdef enum StartKind:
    SMALL_P, SMALL_Q, SMALL_A, LARGE_A

ctypedef struct Start:
    real x
    real kind


cdef real small_p_start(Shape* shape, In depth) noexcept nogil:
    """The reversed series in r = (p Gamma(1+a))^(1/a), for a > 1 (section 3.1)."""
    need_stirling(shape)
    cdef real a = shape.a
    cdef real inverse_a = shape.inverse_root * shape.inverse_root
    cdef real log_ratio = fma(depth + quick_log(shape.stirling.hi), -inverse_a, -1.0)
    # r / a may underflow where r does not.
    cdef real root = plain_exp(QUICK_EXP_REST, 0.5 * log_ratio)
    cdef real r = a * root * root
    cdef real b = minimum(a, two_to(60))  # the coefficients have settled by then
    cdef real common = reciprocal_to(25, (b + 1.0) * (b + 2.0) * (b + 3.0) * (b + 4.0))
    cdef real over_four = common * (b + 1.0) * (b + 3.0)  # 1 / ((b+2)(b+4))
    cdef real over_two = over_four * (b + 4.0)
    cdef real over_two_three = common * (b + 1.0) * (b + 4.0)
    cdef real t = b * root * root * common * (b + 2.0) * (b + 3.0) * (b + 4.0)
    cdef real c3 = fma(b, 1.5, 2.5) * over_two
    cdef real c4 = fma(fma(b, 8.0, 33.0), b, 31.0) * over_two_three * (1.0 / 3.0)
    cdef real c5 = fma(fma(fma(fma(b, 125.0, 1179.0), b, 3971.0), b, 5661.0), b, 2888.0)
    c5 = c5 * over_two_three * over_four * (1.0 / 24.0)
    return r * fma(fma(fma(fma(c5, t, c4), t, c3), t, 1.0), t, 1.0)


cdef real small_q_start(Shape* shape, In depth) noexcept nogil:
    """The root of q = a D / (x + 1 - a + (a-1) / (x + 3 - a)), for x well above a.

    Section 3.2 expands this root in ln(x) / x, which fails for small and for large
    a. Three Newton steps on its logarithm serve every a.
    """
    cdef real a = shape.a
    cdef real pivot = maximum(a, 1.0)
    cdef real base = depth + quick_log(a * dominant_factor(shape).hi)
    base = minimum(base + select(a > 1.0, a, 0.0), DBL_MAX)
    cdef real x = base
    cdef real gap, fraction, image
    for _ in range(3):
        gap = x - a
        fraction = gap + 1.0 + (a - 1.0) / (gap + 3.0)
        image = a * quick_log(x / pivot) - quick_log(fraction)
        x = minimum(x + ((base - x) + image) * (x / (gap + 1.0)), DBL_MAX)
    return x


cdef inline real small_a_bound(real a, real log_p) noexcept nogil:
    """y = -ln(1 - p^(1/a)), which is above the root for a <= 1; at most 16."""
    cdef real exponent = log_p * reciprocal_to(25, maximum(a, two_to(-1000)))
    cdef real power = plain_exp(QUICK_EXP_REST, minimum(exponent, -two_to(-23)))
    return absolute(quick_log_of_sum(1.0, -power))


cdef inline real small_a_start(real a, real y) noexcept nogil:
    """y times a fit to x / y, for a <= 1. Section 3.3's own start is up to 80% off."""
    cdef real v = y * reciprocal_to(12, y + SMALL_A_PIVOT)
    cdef real ratio = 0.0
    cdef const double* c
    cdef int row
    for row in reversed(range(SMALL_A_START.size // 4)):
        c = SMALL_A_START.hi + 4 * row
        ratio = fma(ratio, v, fma(fma(fma(c[3], a, c[2]), a, c[1]), a, c[0]))
    return y * ratio


cdef inline real large_a_start(Shape* shape, real depth, mask is_upper) noexcept nogil:
    """a lambda(eta_0 + epsilon_1 / a + ... + epsilon_4 / a^4)  (section 3.4).

    The other starts leave -3.2 < eta < 2.7, where short fits replace the closed forms.
    That of lambda is for its eighth root, which keeps a small lambda's relative error.
    """
    need_inverse_root(shape)
    cdef real root = shape.inverse_root
    cdef real inverse_a = root * root
    cdef real eta = quick_normal_quantile(depth) * select(is_upper, root, -root)
    cdef real shift = polynomial(EPSILON_4, eta)
    shift = fma(shift, inverse_a, polynomial(EPSILON_3, eta))
    shift = fma(shift, inverse_a, polynomial(EPSILON_2, eta))
    shift = fma(shift, inverse_a, polynomial(EPSILON_1, eta))
    eta = fma(shift, inverse_a, eta)
    cdef real excess = eta * polynomial(LAMBDA_ROOT, eta)
    for _ in range(3):
        excess = excess * (excess + 2.0)
    return fma(shape.a, excess, shape.a)


cdef inline void merge_start(
    Start* start, mask lanes, real x, StartKind kind
) noexcept nogil:
    start.x = select(lanes, x, start.x)
    start.kind = select(lanes, <double>kind, start.kind)


cdef Start starting_value(
    Shape* shape, Target* target, mask active
) noexcept nogil:
    """For finite a > 0 and 0 < p < 1. A start of 0 means that the root underflows."""
    cdef real a = target.a
    set_shape(shape, a)
    cdef mask small = a <= 1.0
    cdef real logarithm = quick_target_log(target, target.is_upper & ~small)
    cdef real depth = -logarithm
    # In eta the borders are near 2.5 and -3. The paper's small-p start would reach
    # further, but then most vectors would need it for some lane.
    cdef mask high = ~small & target.is_upper & (depth > fma(a, 3.1, 2.0))
    cdef mask low = ~small & ~target.is_upper & (depth > fma(a, 4.5, 0.5))
    cdef Start start = Start(NAN, NAN)
    cdef real y
    if any_lane(active & small):
        y = small_a_bound(a, logarithm)
        merge_start(&start, small, small_a_start(a, y), SMALL_A)
        high = high | (small & (y > SMALL_A_LIMIT))
    if any_lane(active & ~(small | high | low)):
        merge_start(
            &start, ~small, large_a_start(shape, depth, target.is_upper), LARGE_A
        )
    if any_lane(active & low):
        merge_start(&start, low, small_p_start(shape, depth), SMALL_P)
    if any_lane(active & high):
        depth = -quick_target_log(target, True)
        merge_start(&start, high, small_q_start(shape, depth), SMALL_Q)
    return start
