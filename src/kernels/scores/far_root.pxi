# The inverse of the score where P or Q underflows.
# Uses: methods/shape, methods/tail, methods/regions, inversion/target,
#       inversion/starts, inversion/refine, scores/coefficients, scores/normal_tail

cdef Pair log_of_level(In z, In p_zero, Pair* lifted, mask is_upper) noexcept nogil:
    """The logarithm of a Level too small for a double, for |z| < 2^500."""
    cdef real size = absolute(z)
    cdef Pair exponent = product_of(-0.5 * size, size)
    cdef Pair factor = divide(
        scaled_normal_tail(0.5, size), ordered_sum_of(1.0, -p_zero)
    )
    cdef mask mixed = ~is_upper & (p_zero > 0.0)
    exponent = select_pair(mixed, ln2_times(-SCORE_LIFT_POWER), exponent)
    factor = normalised(select_pair(mixed, lifted[0], factor))
    return normalised(log_of_tail(exponent, factor))


cdef real far_root(
    Shape* shape, real* args, Pair* lifted, mask is_upper, mask lanes
) noexcept nogil:
    """The root for args (a, z, p_zero), given the fields of their Level.

    A small root magnifies the error of the logarithm 745 times, so that is a pair.
    Far enough out z^2 is proportional to (a, x), and all three are shrunk: z^2 must not
    overflow, nor, without pairs, be so large that its rounding stalls the iteration.
    """
    cdef double most = 23.0 if SINGLE else 490.0
    cdef real halvings = maximum(split(absolute(args[1]), 1.0).power - most, 0.0)
    cdef mask vast = halvings > 0.0
    cdef real shrink = power_of_two(-halvings)
    cdef real z = args[1] * shrink
    cdef real a = select(vast, maximum(args[0] * shrink * shrink, 1.0), args[0])
    cdef Pair logarithm = log_of_level(z, args[2], lifted, is_upper)
    # A shrunk root could underflow. Below e^-64 a, P is proportional to x^a: move up.
    cdef real doublings = clamp((logarithm.hi / a + 64.0) * (-1.0 / LN2), 0.0, 4000.0)
    doublings = select(vast & ~is_upper, nearest_integer(doublings), 0.0)
    logarithm = normalised(add(logarithm, multiply_real(ln2_times(doublings), a)))
    cdef Target target = log_target(a, logarithm.hi, is_upper)
    target.deep_log = with_correction(target.deep_log, logarithm.lo)
    target.probability.lo = fma(
        target.probability.hi, logarithm.lo, target.probability.lo
    )
    cdef real x = select(lanes, starting_value(shape, &target, lanes).x, NAN)
    cdef real keys = keys_of(target.a, x, is_positive_finite(x))
    x = refine_root(shape, &target, x, keys).x
    return ldexp(x, 2.0 * halvings - doublings)
