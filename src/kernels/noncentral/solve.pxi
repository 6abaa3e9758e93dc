# The root in x, df or nc, by Newton's method on the logarithm of the direct tail.
#
# Unlike the central one, that is not concave. So the steps keep to a bracket, and
# after NEWTON_STEPS only halve its bit patterns, which ends within 64 more.
# Uses: methods/shape, inversion/target, noncentral/law, noncentral/keys,
#       noncentral/tail

cdef enum:  # the unknown, as a slot of (x, df, nc)
    FOR_X, FOR_DF, FOR_NC

cdef enum:
    NEWTON_STEPS = 30

# One evaluation, and the step that it suggests.
ctypedef struct Trial:
    real at
    real rise  # ln(wanted / reached), for the direct tail
    mask is_upper
    real moved
    mask is_final  # `moved` is the root


cdef void step_in_x(Trial* trial, Law* law, LawTail* tail) noexcept nogil:
    """A step in ln x with an error of fourth order; compare step_ratio.

    The density's logarithmic slope is mu - y + n, where n is the mean index of the
    mixture at y, and dn / d ln y = lam y - n (n + mu - 1). Both cancel for a vast
    law, but there the start leaves Newton's own step enough.
    """
    cdef real rise = trial.rise
    cdef real w = select(tail.is_upper, -rise, rise) / tail.y_slope
    cdef real mu = law.mu
    cdef real lam = law.lam.hi
    cdef real y = law.y.hi
    cdef real n = y * (lam / (mu + lam)) * (tail.lam_slope / tail.y_slope)
    cdef mask vast = mu + lam > two_to(40)
    cdef real bend = select(vast, rise, fma((mu - y) + n, w, -rise))
    cdef real curve = (fma(lam, y, -y) - n * (n + (mu - 1.0))) * w * w
    cdef real size = maximum(absolute(w), absolute(bend))
    size = maximum(size, select(vast, 0.0, sqrt(absolute(curve))))
    cdef mask is_near = ~vast & (size < 0.5) & (absolute(rise) < 8.0)
    cdef real third = fma(bend, fma(2.0, bend, rise), -curve) * (1.0 / 6.0)
    # A step to the right may overshoot far, unless it stays where P is a power of x.
    cdef real reach = clamp(-quick_log(trial.at), 1.0, 690.0)
    cdef real step = select(
        is_near, fma(w, fma(-0.5, bend, third), w), minimum(w, reach)
    )
    trial.moved = select(
        absolute(step) < 0.5,
        fma(trial.at, step + exp_rest(step), trial.at),
        trial.at * exp(step),
    )
    size = maximum(size, minimum(absolute(rise), 1.0))
    trial.is_final = (absolute(w) < two_to(-51)) | (
        is_near & (absolute(w) * size * size * size < two_to(-56))
    )


cdef void step_in_parameter(
    Trial* trial, Trial* last, Law* law, LawTail* tail, int unknown
) noexcept nogil:
    """A step in df or nc.

    The slope in df has no closed form. The saddle gives it roughly, as that in nc
    times ln q / (q - 1), and the secant does the rest.
    """
    cdef real run = 2.0 * (law.mu + law.lam.hi) / tail.lam_slope  # per unit of rise
    run = run * power_of_two(-law.lift)
    cdef real pivot, q, secant
    if unknown == FOR_DF:
        pivot = fma(law.mu, 0.5, 0.5) + maximum(
            0.5 * law.mu, sqrt(law.lam.hi) * sqrt(law.y.hi)
        )
        q = clamp(law.y.hi / pivot, DBL_MIN, DBL_MAX)
        run = run * select(q == 1.0, 1.0, (q - 1.0) / quick_log(q))
        secant = absolute((trial.at - last.at) / (trial.rise - last.rise))
        run = select(
            ~(trial.is_upper ^ last.is_upper) & (secant > 0.0),
            clamp(secant, 0.125 * run, 8.0 * run),
            run,
        )
    cdef real step = run * select(tail.is_upper, trial.rise, -trial.rise)
    cdef real w = step / trial.at
    # Q may be proportional to a small parameter, so a long step down is in its log.
    trial.moved = select(w > -0.5, trial.at + step, trial.at * exp(minimum(w, 0.0)))
    trial.is_final = (absolute(w) < two_to(-52)) | (
        (absolute(trial.rise) < two_to(-50)) & (absolute(w) < 0.5)
    )


cdef real root_at_zero(LawTail* tail, In given) noexcept nogil:
    """P is greatest where df or nc is 0. A p beyond its error there has no root."""
    cdef real direct = evaluate(tail.value).hi
    cdef real reached = select(tail.is_upper, 1.0 - direct, direct)
    cdef real p = select(given < 0.0, 1.0 + given, given)
    return select(p - reached <= fma(p, two_to(-48), DBL_TRUE_MIN), 0.0, NAN)


cdef real shortfall_of(LawTail* tail, In given) noexcept nogil:
    cdef Target target = probability_target(1.0, given)
    cdef real rise = log_shortfall(&target, tail.value, tail.is_upper)
    return select(tail.value.exponent.hi > -DBL_MAX, rise, DBL_MAX)


cdef real solve_law(
    Shape* shape, real* point, int unknown, In given, mask active
) noexcept nogil:
    """`point` is (x, df, nc), with a start for the unknown.

    `given` is a signed_tail. Idle lanes get NaN.
    """
    cdef real low = 0.0
    cdef real high = INFINITY
    cdef real root = NAN
    cdef real moved, middle
    cdef mask is_short, done, at_zero
    cdef Law law
    cdef LawTail tail
    cdef Trial trial, last
    last.at = last.rise = NAN
    last.is_upper = False
    cdef int count = 0
    while any_lane(active):
        chi_squared_law(&law, point[FOR_X], point[FOR_DF], point[FOR_NC])
        law_tail(&tail, shape, &law, keys_of_law(&law, active), True)
        trial.at = point[unknown]
        trial.rise = shortfall_of(&tail, given)
        trial.is_upper = tail.is_upper
        if unknown == FOR_X:
            step_in_x(&trial, &law, &tail)
        else:
            step_in_parameter(&trial, &last, &law, &tail, unknown)
            last = trial
        trial.moved = select(trial.rise == 0.0, trial.at, trial.moved)

        is_short = (trial.rise > 0.0) ^ tail.is_upper ^ <mask>(unknown != FOR_X)
        low = select(is_short, trial.at, low)
        high = select(is_short, high, trial.at)
        middle = add_bits(low, shift_down(subtract_bits(high, low), 1))
        moved = clamp(trial.moved, DBL_TRUE_MIN, DBL_MAX)
        done = active & (trial.is_final | (middle == low) | (trial.moved == trial.at))
        root = select(
            done,
            select((trial.moved >= low) & (trial.moved <= high), trial.moved, trial.at),
            root,
        )
        at_zero = done & (high == DBL_TRUE_MIN)
        if unknown != FOR_X and any_lane(at_zero):
            root = select(at_zero, root_at_zero(&tail, given), root)
        active = active & ~done
        count += 1
        point[unknown] = select(
            (trial.moved >= 0.0) & (moved > low) & (moved < high)
            & <mask>(count < NEWTON_STEPS),
            moved,
            middle,
        )
    return root
