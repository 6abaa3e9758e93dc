# gamma(a, x) and Gamma(a, x). The directly computed one is x^a e^-x / a times its
# scaled tail, so Gamma(a) is formed only where the result is of that size.
# Uses: methods/domain, methods/shape, methods/dominant, methods/tail, methods/direct,
#       kernel, expint/positive_order

cdef Pair power_exponent(real a, real x) noexcept nogil:
    """a ln x - x. Both terms can be 1e18 with the result in range, hence the care."""
    cdef Split parts = split_near_one(x)
    cdef real k = parts.power
    cdef Pair w = atanh_argument(as_pair(parts.mantissa - 1.0), as_pair(1.0))
    cdef Pair rest = add_real(twice_atanh(FULL_ATANH_REST, w), k * LN2_LAST)
    cdef Pair head = two_product(a, k * LN2_HEAD)
    cdef Pair total = normalised(add_real(two_sum(-x, head.hi), head.lo))
    total = normalised(add(total, multiply_real(rest, a)))
    total = normalised(add(total, two_product(a, k * LN2_MIDDLE)))
    cdef real product = a * fma(k, LN2, rest.hi)
    return select_pair(
        absolute(product) + x < two_to(1000), total, as_pair(product - x)
    )


cdef real incomplete_gamma(
    Shape* shape, real a, real x, mask upper, mask wanted, real power
) noexcept nogil:
    """Gamma(a, x) or gamma(a, x), times 2^power, for finite a > 0 and x >= 0.

    At x = 0 and at infinity it gives Gamma(a).
    """
    cdef mask active = wanted & is_positive_finite(x)
    cdef Tail tail
    direct_tail(&tail, shape, a, x, active, True)
    cdef mask other = ~active | (upper ^ tail.is_upper)
    cdef Pair top = as_pair(tail.scaled)
    cdef Pair bottom = as_pair(a)
    cdef Pair share
    if any_lane(wanted & other):
        share = select_pair(active, one_minus(evaluate(tail.value)), as_pair(1.0))
        top = select_pair(other, share, top)
        bottom = select_pair(other, multiply_real(dominant_factor(shape), a), bottom)
    cdef Pair exponent = select_pair(
        other & (a <= 1.0), as_pair(0.0), power_exponent(a, select(other, a, x))
    )
    return evaluate_scaled(exponential(exponent, divide(top, bottom)), power).hi


cdef void lower_gamma(Shape* shape, real* args, real* results) noexcept nogil:
    cdef real a = args[0]
    cdef real x = args[1]
    cdef mask active = is_positive_finite(a) & (x > 0.0)
    cdef real lift = lift_power(a, True)  # gamma(a, x) is 1/a there
    cdef real value = incomplete_gamma(
        shape, a * power_of_two(lift), x, False, active, lift
    )
    cdef mask vanishes = (x == 0.0) | ((a == INFINITY) & (x <= 1.0))
    cdef mask defined = (a >= 0.0) & (x >= 0.0) & ((a > 0.0) | (x > 0.0))
    results[0] = select(
        active, value, select(defined, select(vanishes, 0.0, INFINITY), NAN)
    )


cdef void upper_gamma(Shape* shape, real* args, real* results) noexcept nogil:
    cdef real x = args[1]
    cdef real a = select(x > 0.0, off_zero(args[0]), args[0])
    cdef mask positive = is_positive_finite(a) & (x >= 0.0) & (x < INFINITY)
    cdef mask negative = is_ordinary(-a, x)
    cdef mask vanishes = (x == INFINITY) | ((a == -INFINITY) & (x >= 1.0))
    cdef mask defined = (x >= 0.0) & ((a < INFINITY) | ((a > 0.0) & (x < INFINITY)))
    cdef real value = select(defined, select(vanishes, 0.0, INFINITY), NAN)
    cdef real lift = lift_power(a, True)  # Gamma(a) is 1/a there
    cdef real scaled
    if any_lane(positive):
        value = select(
            positive,
            incomplete_gamma(shape, a * power_of_two(lift), x, True, positive, lift),
            value,
        )
    if any_lane(negative):
        scaled = exponential_integral(shape, a, 0.0, x, negative, True)
        value = select(negative, exp_times(power_exponent(a, x), scaled, 0.0).hi, value)
    results[0] = value


if not SINGLE:
    row("lower", 2, 2, 1, NULL, tail_key, lower_gamma)
    row("upper", 2, 2, 1, NULL, tail_key, upper_gamma)
