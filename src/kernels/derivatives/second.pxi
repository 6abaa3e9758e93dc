# The second derivatives of P, ln P and ln Q.
# Uses: methods/domain, methods/shape, methods/tail, derivatives/dominant,
#       derivatives/curvature, derivatives/first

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
