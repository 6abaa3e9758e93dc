# The quantile of the truncated law: the x with T(x) = (1 - p) T(x0) + p T(x1), where
# T is P or Q, whichever is the smaller there. No term of that sum is negative.
#
# For a small a the root magnifies an error in T up to 745 times, so the sum is in
# pairs, and its terms come from their logarithms, which the small series keeps precise.
# Uses: methods/shape, methods/tail, methods/regions, methods/direct, inversion/target,
#       inversion/starts, inversion/refine, truncation/ends

ctypedef struct End:
    Pair lower, upper  # P and Q
    Pair log_direct  # of the one that the method gave; at least -2^100
    mask is_upper


cdef void ratios_from_log(End* end, In a, mask lanes) noexcept nogil:
    """Renew P and Q in lanes whose method gave P."""
    cdef Pair given = end.log_direct
    cdef Target target = log_target(a, given.hi, False)
    cdef Pair smaller = target.probability
    cdef real slope = select(target.is_upper, smaller.hi - 1.0, smaller.hi)
    smaller = normalised(with_correction(smaller, slope * given.lo))
    cdef Pair larger = one_minus(smaller)
    cdef Pair lower = select_pair(target.is_upper, larger, smaller)
    cdef Pair upper = select_pair(target.is_upper, smaller, larger)
    end.lower = select_pair(lanes, lower, end.lower)
    end.upper = select_pair(lanes, upper, end.upper)


cdef void measure_end(End* end, Shape* shape, In a, In x, mask active) noexcept nogil:
    cdef Tail tail
    end_tail(&tail, shape, a, x, active & is_positive_finite(x))
    cdef Exponential value = tail.value
    cdef Pair direct = evaluate(value)
    cdef Pair other = one_minus(direct)
    end.is_upper = tail.is_upper
    end.lower = select_pair(tail.is_upper, other, direct)
    end.upper = select_pair(tail.is_upper, direct, other)
    end.log_direct = select_pair(
        (value.exponent.hi > -two_to(100)) & (value.factor.hi > 0.0),
        normalised(log_of_tail(value.exponent, value.factor)),
        as_pair(-two_to(100)),
    )
    cdef mask magnified = active & (a < 1.0) & (x > 0.0) & ~tail.is_upper
    if any_lane(magnified):
        ratios_from_log(end, a, magnified)


cdef Pair log_of_term(End* end, Pair* weight, mask upper) noexcept nogil:
    """ln(weight Q) in the upper lanes and ln(weight P) in the others."""
    cdef Pair ratio = select_pair(upper, end.upper, end.lower)
    cdef Pair logarithm = select_pair(
        upper ^ end.is_upper, log_pair(ratio), end.log_direct
    )
    return normalised(add(logarithm, log_pair(weight[0])))


cdef inline Pair add_logarithms(Pair first, Pair second) noexcept nogil:
    """ln(e^first + e^second), to 2^-53."""
    cdef real gap = rounded(add(first, negated(second)))
    cdef Pair rise = log_pair(fast_two_sum(1.0, exp(-absolute(gap))))
    return normalised(add(select_pair(gap > 0.0, first, second), rise))


cdef void target_between(
    Target* target, End* start, End* end, In a, In p, mask active
) noexcept nogil:
    cdef Pair first = fast_two_sum(1.0, -p)
    cdef Pair last = as_pair(p)
    cdef Pair lower = add(multiply(start.lower, first), multiply_real(end.lower, p))
    cdef Pair upper = add(multiply(start.upper, first), multiply_real(end.upper, p))
    cdef mask is_upper = upper.hi < lower.hi
    cdef Pair smaller = normalised(select_pair(is_upper, upper, lower))
    cdef mask is_deep = active & (smaller.hi < two_to(-780))
    target[0] = probability_target(a, select(is_upper, -0.5, 0.5))
    target.probability = select_pair(is_deep, as_pair(0.0), smaller)
    target.is_deep = is_deep
    if any_lane(is_deep):
        target.deep_log = add_logarithms(
            log_of_term(start, &first, is_upper), log_of_term(end, &last, is_upper)
        )


cdef real root_between(
    Shape* shape, In a, In low, In high, In p, mask active
) noexcept nogil:
    cdef End start, end
    cdef Target target
    measure_end(&start, shape, a, low, active)
    measure_end(&end, shape, a, high, active)
    target_between(&target, &start, &end, a, p, active)
    # So far out, all the mass is within an ulp of the inner end.
    cdef mask steep = target.is_deep & (target.deep_log.hi < -two_to(80))
    active = active & ~steep
    cdef real x = select(active, starting_value(shape, &target, active).x, NAN)
    x = refine_root(shape, &target, x, keys_of(a, x, is_positive_finite(x))).x
    x = select(x < low, low, select(x > high, high, x))
    return select(steep, select(target.is_upper, low, high), x)


cdef real interval_inv_key(Shape* shape, real* args) noexcept nogil:
    """In draws from one law only the roots differ, and they lie in the order of p."""
    if is_uniform(args[0]) and is_uniform(args[1]) and is_uniform(args[2]):
        return select((args[3] > 0.0) & (args[3] < 1.0), floor(16.0 * args[3]), 0.0)
    return tail_key(shape, args)


cdef void interval_inv(Shape* shape, real* args, real* results) noexcept nogil:
    cdef real low = args[1]
    cdef real high = args[2]
    cdef real p = args[3]
    cdef mask defined = (args[0] >= 0.0) & (low >= 0.0) & (low <= high)
    defined = defined & (p >= 0.0) & (p <= 1.0)
    cdef mask at_end = (p == 0.0) | (p == 1.0) | (low == high)
    cdef mask active = defined & ~at_end & is_positive_finite(args[0])
    cdef real x = select(defined & at_end, absolute(select(p == 1.0, high, low)), NAN)
    if any_lane(active):
        x = select(
            active, root_between(shape, off_zero(args[0]), low, high, p, active), x
        )
    results[0] = x
