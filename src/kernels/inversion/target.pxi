# The equation to solve, from a probability, a pair of them or a logarithm.
# Uses: methods/shape, methods/tail

ctypedef struct Target:
    real a  # rescaled if tiny or vast
    mask is_upper  # the smaller tail is Q
    Pair probability  # of the smaller tail; 0 where is_deep
    mask is_deep  # only its logarithm can be held
    Pair deep_log
    real root_scale  # the root for the given a over the root for this one


cdef inline real signed_tail(real p, real q) noexcept nogil:
    """p, or -q if q is the smaller; that one must be exact."""
    return select(q < p, -q, p)


cdef inline Target probability_target(real a, real given) noexcept nogil:
    """`given` is a signed_tail."""
    cdef mask is_upper = given < 0.0
    cdef real smaller = absolute(given)
    cdef real lift
    if any_lane(a < two_to(-700)):
        lift = power_of_two(lift_power(a, is_upper))
        a = a * lift
        # A lifted root underflows long before q reaches 1/2.
        smaller = select(lift > 1.0, minimum(smaller * lift, 0.5), smaller)
    cdef Target target
    target.a = a
    target.is_upper = is_upper
    target.probability = as_pair(smaller)
    target.is_deep = False
    target.deep_log = as_pair(0.0)
    target.root_scale = 1.0
    return target


cdef Target log_target(real a, real log_given, mask given_upper) noexcept nogil:
    # For a small a the root magnifies the probability's error up to 745 times. So
    # exp is corrected by the precise logarithm, and -expm1 near 0 is a series.
    cdef mask flipped = log_given > -LN2
    cdef mask is_upper = flipped ^ given_upper
    cdef real lift = lift_power(a, is_upper)
    cdef Pair logarithm = normalised(
        add_real(ln2_times(select(flipped, 0.0, lift)), log_given)
    )
    cdef mask is_deep = logarithm.hi < -600.0
    cdef real guess = exp(clamp(logarithm.hi, -600.0, 0.0))
    cdef Pair error = add(
        logarithm, negated(precise_log_over(0.0, as_pair(guess), as_pair(1.0)))
    )
    cdef Pair given = fast_two_sum(guess, guess * rounded(error))
    cdef Pair other = select_pair(
        log_given > -two_to(-20),
        fast_two_sum(-log_given, -exp_rest(log_given)),
        one_minus(given),
    )
    cdef Pair smaller = select_pair(flipped, rescaled(other, power_of_two(lift)), given)
    smaller = select_pair((lift > 0.0) & (smaller.hi > 0.5), as_pair(0.5), smaller)
    smaller = select_pair(is_deep, as_pair(0.0), smaller)
    # ln P must stay finite beside the root; this far out it is homogeneous in (a, x).
    cdef real shrink = select(minimum(a, -log_given) > two_to(1000), 0.5, 1.0)
    cdef Target target
    target.a = a * power_of_two(lift) * shrink
    target.is_upper = is_upper
    target.probability = smaller
    target.is_deep = is_deep
    target.deep_log = rescaled(logarithm, shrink)
    target.root_scale = 1.0 / shrink
    return target


cdef inline real log_shortfall(
    Target* target, Exponential reached, mask upper
) noexcept nogil:
    """ln(q / reached) in the upper lanes and ln(p / reached) in the others."""
    cdef mask other = upper ^ target.is_upper
    cdef mask deep = target.is_deep & ~other
    cdef Pair exponent = negated(reached.exponent)
    if any_lane(deep):
        exponent = select_pair(deep, add(target.deep_log, exponent), exponent)
    cdef Pair logarithm = precise_log_over(
        select(other | deep, 1.0, 0.0),
        rescaled(target.probability, select(other, -1.0, 1.0)),
        factor_for_log(reached.factor),
    )
    return rounded(add(exponent, logarithm))


cdef inline real quick_target_log(Target* target, mask upper) noexcept nogil:
    """ln q in the upper lanes and ln p in the others, as by quick_log."""
    cdef mask other = upper ^ target.is_upper
    cdef real smaller = target.probability.hi
    cdef real logarithm = quick_log_of_sum(
        select(other, 1.0, 0.0), select(other, -smaller, smaller)
    )
    return select(target.is_deep & ~other, target.deep_log.hi, logarithm)


cdef inline real root_at_edge(
    real a, mask at_zero, mask at_infinity
) noexcept nogil:
    cdef real root = select(at_zero, 0.0, select(at_infinity, INFINITY, NAN))
    return select(a >= 0.0, root, NAN)
