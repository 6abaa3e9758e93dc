# The law's contour integral by the midpoint rule, for any R >= CONTOUR_FROM.
#
# Q is the integral of exp(lam/s + y s - lam - y) s^-mu / (2 pi i (1 - s)). On the path
# of steepest descent, s = r e^(i theta), the exponent is real and near
# -E - R theta^2 / 2. So a fixed number of nodes, spaced as 1/sqrt(R), serves every R.
# The pole at s = 1 would spoil the rule near the mean, but its error is known exactly.
# Uses: noncentral/coefficients, noncentral/law, noncentral/saddle

ctypedef struct PathPoint:
    real versine  # 1 - cos theta
    real excess  # theta / sin theta - 1
    real widening  # rho / R - 1, where rho^2 = (mu theta / sin theta)^2 + 4 lam y
    real growth  # r over its value at the saddle, minus 1
    real log_growth


ctypedef struct Path:
    real width  # R
    real step  # between nodes
    real share  # mu / R
    real inverse_share_sum  # 1 / (1 + share)
    real radius  # r at the saddle
    real offset  # the same minus 1


ctypedef struct NodeSums:
    real tail  # Q above the mean and -P below it
    real y_slope, lam_slope


cdef void start_path(Path* path, Saddle* saddle, In stretch) noexcept nogil:
    path.width = 2.0 * minimum(saddle.half_width, two_to(200))
    path.step = CONTOUR_STEP * (1.0 / sqrt(path.width))
    path.share = saddle.share
    path.inverse_share_sum = 1.0 / (1.0 + saddle.share)
    path.radius = 1.0 / saddle.q
    path.offset = -saddle.d * stretch / saddle.q


cdef inline void follow_path(PathPoint* point, Path* path, real square) noexcept nogil:
    """The point at theta^2 = square, which is negative for the pole."""
    cdef real excess = square * polynomial(PATH_EXCESS, square)
    cdef real shared = path.share * excess
    cdef real x = shared * fma(path.share, 2.0, shared)
    point.excess = excess
    point.versine = square * polynomial(PATH_VERSINE, square)
    point.widening = x * polynomial(PATH_ROOT, x)
    point.growth = (shared + point.widening) * path.inverse_share_sum
    point.log_growth = point.growth * polynomial(PATH_LOG, point.growth)


cdef void sum_nodes(NodeSums* sums, Path* path, bint with_slopes) noexcept nogil:
    cdef PathPoint point
    cdef real step_squared = path.step * path.step
    cdef real v, rho, height, turn, r, u
    cdef double node = CONTOUR_NODES - 0.5
    sums.tail = sums.y_slope = sums.lam_slope = 0.0
    while node > 0.0:  # the smallest terms first
        follow_path(&point, path, step_squared * (node * node))
        v = point.versine
        rho = 1.0 + point.widening
        height = fma(-path.share, point.log_growth, point.widening)
        height = plain_exp(EXP_REST, path.width * (fma(-point.widening, v, height) - v))
        # rho Im(ds / d theta) / r, less rho
        turn = fma(path.share, fma(v, point.excess, v - point.excess), -v * rho)
        r = fma(path.radius, point.growth, path.radius)
        u = fma(path.radius, point.growth, path.offset)
        sums.tail = fma(
            height * r, fma(-u, rho, turn) / (rho * fma(u, u, (v + v) * r)), sums.tail
        )
        if with_slopes:
            sums.lam_slope = sums.lam_slope + height
            height = fma(height, point.growth, height)
            sums.y_slope = fma(height, 1.0 + turn / rho, sums.y_slope)
        node -= 1.0


cdef real pole_term(Path* path, In log_q, In depth) noexcept nogil:
    """e^E / (1 + exp(2 pi |t| / step)), for the pole at theta = i t.

    t + ln(1 + growth) = ln q. A far pole counts for little, so two of Newton's steps
    will do, with two terms of the slope.
    """
    cdef real third = path.share * (1.0 / 3.0)
    cdef real cubic = third * fma(path.share * path.share, -1.0 / 6.0, 7.0 / 30.0)
    cdef real t = fma(0.5 * third * log_q, log_q, log_q)
    cdef PathPoint point
    cdef real slope
    cdef int steps = 2
    while steps:
        follow_path(&point, path, -t * t)
        slope = fma(t, fma(cubic * t, t, -third), 1.0)
        t = t - ((t - log_q) + point.log_growth) / slope
        steps -= 1
    cdef real decay = absolute(t) * sqrt(path.width) * (-2.0 / CONTOUR_STEP_OVER_PI)
    return exp(depth + decay) / (1.0 + exp(decay))


cdef void contour_tail(
    LawTail* tail, Law* law, Saddle* saddle, mask active, bint with_slopes
) noexcept nogil:
    # theta^2 would underflow for a vast R. The law is normal there, so a narrower one
    # stands in, with d stretched to keep R d^2 unless that is too large to matter.
    cdef real stretch = 1.0
    cdef mask vast = saddle.half_width > two_to(200)
    if any_lane(vast):
        stretch = minimum(
            sqrt(saddle.half_width * two_to(-200)), two_to(-60) / absolute(saddle.d)
        )
        stretch = select(vast, maximum(stretch, 1.0), 1.0)
    cdef Path path
    start_path(&path, saddle, stretch)

    cdef NodeSums sums
    sum_nodes(&sums, &path, with_slopes)
    tail.is_upper = saddle.is_above
    cdef real weight = CONTOUR_STEP_OVER_PI * (1.0 / sqrt(path.width))
    cdef Pair factor = two_product(weight, select(tail.is_upper, sums.tail, -sums.tail))
    cdef real depth = -saddle.exponent.hi
    cdef mask near = active & (depth < POLE_UNTIL)
    cdef real pole = 0.0
    if any_lane(near):
        pole = pole_term(
            &path, select(near, saddle.log_q * stretch, 0.0), select(near, depth, 0.0)
        )
    factor = normalised(add_real(factor, select(near, pole, 0.0)))
    tail.value = exponential(saddle.exponent, factor)
    if with_slopes:
        weight = weight / (factor.hi * stretch)
        tail.y_slope = weight * sums.y_slope * (1.0 + path.share) * saddle.half_width
        tail.lam_slope = weight * sums.lam_slope * (law.mu + law.lam.hi)
