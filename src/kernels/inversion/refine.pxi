# The high-order Newton step (section 4), applied to g = ln P or ln Q against u = ln x.
#
# The paper steps on P - p against x. But g is concave in u for every a, so Newton's
# method converges from any start; g is nearly linear in the tails, so one step goes
# further; and g neither underflows nor loses the digits that a small a magnifies.
# Uses: methods/shape, methods/tail, methods/regions, methods/dispatch, inversion/target

# Over ten times what any input is known to need. Running out gives NaN, not a guess.
cdef enum:
    MOST_EVALUATIONS = 100

ctypedef struct Root:
    real x
    real evaluations


cdef inline real step_ratio(real bend, real rise, real xw, real w) noexcept nogil:
    """The step to the root over Newton's step w; its error is of order w^5 (or w^3).

    With s = g', the density gives s' = s v and v = a - x - s, which yields the Taylor
    coefficients of s and v. They are scaled by powers of w, so none overflows.
    `bend` is v w, `rise` is s w, and `xw` is x w.
    """
    cdef real x1 = xw * w
    cdef real v1 = -fma(rise, bend, x1)
    cdef real s2 = 0.5 * fma(bend, bend, v1)
    cdef real g2 = 0.5 * bend
    cdef real g3 = s2 * (1.0 / 3.0)
    cdef real square = g2 * g2
    cdef real correction = fma(2.0, square, -g3) - g2
    if SINGLE:
        return 1.0 + correction
    cdef real x2 = 0.5 * x1 * w
    cdef real v2 = -fma(rise, s2, x2)
    cdef real s3 = fma(bend, s2 + v1, v2) * (1.0 / 3.0)
    cdef real v3 = -fma(rise, s3, x2 * w * (1.0 / 3.0))
    cdef real g4 = 0.25 * s3
    cdef real g5 = 0.05 * fma(bend, s3 + v2, fma(s2, v1, v3))
    cdef real fourth = fma(5.0 * g2, g3 - square, -g4)
    cdef real fifth = fma(
        square, fma(14.0, square, -21.0 * g3), fma(3.0, fma(bend, g4, g3 * g3), -g5)
    )
    return 1.0 + (correction + (fourth + fifth))


cdef inline mask is_last_step(real w, real size) noexcept nogil:
    """Whether step_ratio's first omitted term is negligible."""
    cdef real square = size * size
    if SINGLE:
        return absolute(w) * square * size < two_to(-27)
    return absolute(w) * square * square * size < two_to(-54)


cdef inline mask is_start_exact(real a, real x) noexcept nogil:
    """Where the peak is only ulps wide, a start good to 1e-5 of x - a is best."""
    return (a > two_to(76)) & (absolute(x - a) < two_to(-38) * a)


cdef inline mask is_still_moving(real x, real last) noexcept nogil:
    """False at 0 and infinity, and once a subnormal can come no nearer."""
    return is_positive_finite(x) & (absolute(x - last) > DBL_TRUE_MIN)


cdef Root refine_root(
    Shape* shape, Target* target, real x, real keys
) noexcept nogil:
    """Improve a starting value to the root; 0, infinity and NaN pass through."""
    cdef real a = target.a
    cdef mask active = is_positive_finite(x) & ~is_start_exact(a, x)
    cdef real evaluations = 0.0
    cdef Tail tail
    cdef real rise, w, bend, size, step, moved
    cdef mask is_near, done
    cdef int count
    for count in range(MOST_EVALUATIONS):
        if not any_lane(active):
            break
        if count:
            keys = keys_of(a, x, active)
        keyed_tail(&tail, shape, a, x, keys, True)
        rise = log_shortfall(target, tail.value, tail.is_upper)
        w = select(active, quotient(rise * signed_scaled(&tail), a), 0.0)
        bend = fma(a - x, w, -rise)
        size = maximum(absolute(w), absolute(bend))
        # Each order multiplies the rounding error of `bend` by `rise`.
        is_near = (size < 0.25) & (absolute(rise) < 8.0)
        # Only a step to the right on ln Q can overshoot far.
        step = select(is_near, w * step_ratio(bend, rise, x * w, w), minimum(w, 1.0))
        moved = fma(x, step + exp_rest(step), x)
        done = (is_near & is_last_step(w, size)) | (absolute(w) < two_to(-50))
        evaluations = evaluations + select(active, 1.0, 0.0)
        active, x = active & ~done & is_still_moving(moved, x), select(active, moved, x)
    return Root(select(active, NAN, x * target.root_scale), evaluations)


cdef real root_from_start(Shape* shape, In a, In given, In start) noexcept nogil:
    cdef Target target = probability_target(a, given)
    cdef real keys = keys_with_sums(a, start, is_positive_finite(start))
    return refine_root(shape, &target, start, keys).x
