# The second derivatives of the tail that a method gives.
#
# Those of L = ln(tail) that involve x are given through the hazard h = |dL/dx|, whose
# logarithm has moderate slopes even where h itself is out of range.
# Uses: methods/shape, methods/tail, methods/uniform, methods/direct,
#       derivatives/dominant, derivatives/recurrences, derivatives/slope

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
