# The second derivatives of P, ln P and ln Q.
#
# Those of L = ln(tail) that involve x are given through the hazard h = |dL/dx|, whose
# logarithm has moderate slopes even where h itself is out of range.

ctypedef struct Curvature:
    real in_a  # dL/da
    real in_log_x  # dL / d ln x
    real bend  # d^2 L / da^2
    real second  # (d^2 tail / da^2) / tail
    real density_in_a  # ln x - psi(a)
    real density_in_log_x  # a - 1 - x
    real hazard_in_a  # d ln h / da
    real hazard_in_log_x  # d ln h / d ln x


cdef void far_curvature(Curvature* c, In a, In x, mask far) noexcept nogil:
    """For a large a, z standard deviations out, where the sums cancel by z^2.

    With d = x - a and q = x / d^2, ln(x h) = ln |d| + q + q/d - 5 q^2 / 2 + O(z^-6),
    from DLMF 8.11.6 and 8.11.7.
    """
    cdef real inverse = 1.0 / (x - a)
    cdef real reach = x * inverse
    cdef real q = reach * inverse
    cdef real bend = (1.0 - 6.0 * q) * inverse * inverse - trigamma(a - 1.0)
    cdef real in_a = (q * (2.0 + 3.0 * inverse - 10.0 * q) - 1.0) * inverse
    cdef real rest = (1.0 - 2.0 * reach) * (1.0 - 5.0 * q) + inverse - 3.0 * q
    c.bend = select(far, bend, c.bend)
    c.hazard_in_a = select(far, in_a, c.hazard_in_a)
    c.hazard_in_log_x = select(far, fma(q, rest, a * inverse), c.hazard_in_log_x)


cdef void tail_curvature(
    Curvature* c, Tail* tail, Shape* shape, In a, In x, mask active
) noexcept nogil:
    """Find the direct tail and its derivatives, for a >= 2^-100."""
    direct_tail(tail, shape, a, x, active, True)
    cdef mask uniform = active & in_wide_tier(a, x)
    cdef mask fraction = active & ~uniform & tail.is_upper
    cdef mask series = active & ~uniform & ~tail.is_upper
    cdef real pole = 1.0 / a
    cdef real slope = rounded(dominant_slope(a, x))
    cdef real bend = -trigamma(a)
    cdef real rest
    cdef LogSlopes found = LogSlopes(0.0, 0.0)
    c.in_log_x = tail_slope_in_log_x(tail, a, x)
    c.density_in_a = slope + pole
    c.density_in_log_x = rounded(add_real(sum_of(a, -1.0), -x))
    c.hazard_in_log_x = c.density_in_log_x - c.in_log_x

    if any_lane(series):
        series_slopes(&found, a, x, series, True)
    c.in_a = slope + found.slope
    c.bend = bend + found.bend
    c.hazard_in_a = pole - found.slope
    if any_lane(uniform):
        uniform_slopes(&found, shape, tail, True)
        c.in_a = select(uniform, found.slope, c.in_a)
        c.bend = select(uniform, found.bend, c.bend)
        c.hazard_in_a = select(uniform, c.density_in_a - found.slope, c.hazard_in_a)
    c.second = fma(c.in_a, c.in_a, c.bend)
    if any_lane(fraction):
        rest = fraction_slopes(&found, a, x, fraction, True)
        # These are of Q / a, so that the poles of `second` cancel exactly.
        slope, bend = slope - found.slope, bend - found.bend
        c.in_a = select(fraction, slope + pole, c.in_a)
        c.bend = select(fraction, fma(-pole, pole, bend), c.bend)
        c.second = select(fraction, fma(slope, fma(2.0, pole, slope), bend), c.second)
        c.hazard_in_a = select(fraction, found.slope, c.hazard_in_a)
        c.hazard_in_log_x = select(fraction, rest, c.hazard_in_log_x)
    cdef mask far = active & ~fraction & (absolute(x - a) > 256.0 * sqrt(a + 1.0))
    if any_lane(far):
        far_curvature(c, a, x, far)


cdef void P_hessian(Shape* shape, real* args, real* results) noexcept nogil:
    """Twice in a, in a and x, and twice in x."""
    cdef real a = off_zero(args[0])
    cdef real x = args[1]
    cdef mask active = (args[0] >= 0.0) & is_ordinary(a, x)
    cdef Tail tail
    cdef Curvature c
    tail_curvature(&c, &tail, shape, a, x, active)
    cdef real flat = 0.0 * limit_of_P(args[0], x)
    cdef real second = select(tail.is_upper, -c.second, c.second)
    results[0] = select(active, times(&tail.value, second, 0.0), flat)

    # From here on the value is the density, but for the power of two in 1/x.
    cdef Split parts = split(x, 1.0)
    tail.value.factor = as_pair(
        rounded(tail.value.factor) * absolute(c.in_log_x) / parts.mantissa
    )
    cdef mask steep = (x == 0.0) & (args[0] > 0.0) & (a <= 2.0)
    results[1] = select(
        active,
        times(&tail.value, c.density_in_a, -parts.power),
        select(steep & (a <= 1.0), -INFINITY, flat),
    )
    # Beyond the clamp the density is 0.
    second = clamp(c.density_in_log_x, -two_to(200), two_to(200)) / parts.mantissa
    second = second * select(args[0] < a, args[0] * two_to(100), 1.0)
    cdef real edge = select(a <= 1.0, -density_at_zero(a), density_at_zero(a - 1.0))
    results[2] = select(
        active,
        times(&tail.value, second, -2.0 * parts.power),
        select(steep, edge, flat),
    )


cdef void log_curvature(Shape* shape, real* args, real* results) noexcept nogil:
    """bend, hazard_in_a and hazard_in_log_x; the third argument is as in log_gradient.

    Where the wanted tail vanishes at an edge they have limits, which the nearest
    ordinary point gives.
    """
    cdef mask upper = args[2] > 0.0
    cdef mask active = limit_of_P(args[0], args[1]) >= 0.0
    active = active | is_ordinary(args[0], args[1])
    cdef real a = minimum(off_zero(args[0]), DBL_MAX)
    cdef real x = clamp(args[1], DBL_TRUE_MIN, DBL_MAX)
    cdef Tail tail
    cdef Curvature c
    tail_curvature(&c, &tail, shape, a, x, active)

    cdef mask other = active & (upper ^ tail.is_upper)
    cdef Exponential ratio
    cdef real slope, second, in_a
    if any_lane(other):
        slope_ratio(&ratio, &tail, other)
        slope = times(&ratio, c.in_a, 0.0)
        second = times(&ratio, c.second, 0.0)
        # Both terms have a pole at a = 0. Close to it, Q'/Q - 1/a is a Q'' / 2Q.
        in_a = select(
            upper & (a * (1.0 - c.in_a) < two_to(-25)),
            fma(-0.5 * a, second, rounded(dominant_slope(a, x))),
            c.density_in_a - slope,
        )
        c.bend = select(other, fma(-slope, slope, second), c.bend)
        c.hazard_in_a = select(other, in_a, c.hazard_in_a)
        c.hazard_in_log_x = select(
            other,
            c.density_in_log_x - times(&ratio, c.in_log_x, 0.0),
            c.hazard_in_log_x,
        )

    cdef mask tiny = args[0] < a
    cdef real pole = 1.0 / absolute(args[0])
    cdef real valid = select(active, 1.0, NAN)
    cdef mask settled = upper & (args[1] == INFINITY)  # the hazard is 1
    c.hazard_in_a = select(tiny & ~upper, pole, c.hazard_in_a)
    results[0] = valid * select(tiny & upper, -pole * pole, c.bend)
    results[1] = valid * select(settled, 0.0, c.hazard_in_a)
    results[2] = valid * select(settled, 0.0, c.hazard_in_log_x)
