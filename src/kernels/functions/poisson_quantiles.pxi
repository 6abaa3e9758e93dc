# The least whole k with pdtr(k, mean) >= p, or with pdtrc(k, mean) <= q.
#
# A guess comes with a bound on its error, and stands if no step of the distribution
# lies within it, as in Giles's Algorithm 955. Otherwise a search calls the very kernel
# of pdtr or pdtrc, so that the quantile is exact for the values that a user can see.
# Uses: methods/shape, kernel, functions/distributions

cdef enum:
    DOUBT = START + 1  # the slot that holds 0 if the guess stands, and otherwise 1
    MOST_PROBES = 300  # twice what doubling and then halving across 2^64 steps takes

ctypedef struct Guess:
    real count, doubt


cdef Guess count_by_sum(In mean, In p, mask active) noexcept nogil:
    """Add up the masses, for a mean up to 10 and p clear of 1."""
    cdef real mass = exp(-mean)
    cdef real excess = mass - p
    cdef real nearest = absolute(excess)
    cdef real count = 0.0
    cdef double k = 1.0
    while any_lane(active & (excess < 0.0)):
        count = count + select(excess < 0.0, 1.0, 0.0)
        mass = mass * (mean * (1.0 / k))
        excess = excess + mass
        nearest = minimum(nearest, absolute(excess))
        k += 1.0
    return Guess(count, select(nearest < two_to(-22 if SINGLE else -45), 1.0, 0.0))


cdef inline Guess count_by_expansion(real mean, real root, real w) noexcept nogil:
    """Cornish and Fisher's series for the a with Q(a, mean) = Phi(w), if |w| <= root.

    Its last term is near the error of those before it, and so bounds that of all.
    """
    cdef real square = w * w
    cdef real inverse = 1.0 / root
    cdef real last = fma(fma(square, 1.0 / 270.0, 7.0 / 810.0), square, -8.0 / 405.0)
    cdef real rest = fma(last, inverse, w * fma(square, -1.0 / 72.0, -1.0 / 36.0))
    rest = fma(rest, inverse, fma(square, 1.0 / 6.0, 1.0 / 3.0))
    cdef real a = mean + fma(root, w, rest)
    cdef real error = (last + 0.05) * inverse * inverse
    error = fma(root, 3e-3 if SINGLE else 2e-5, fma(mean, two_to(-51), error))
    cdef real count = floor(a)
    cdef mask near = absolute(a - count - 0.5) + error >= 0.5
    return Guess(count, select(near, 1.0, 0.0))


cdef real far_count(In mean, In w) noexcept nogil:
    """Near the root of a ln(a / mean) - a + mean = w^2 / 2, which is convex in a."""
    cdef real level = fma(0.5 * w, w, -mean)
    cdef real log_mean = quick_log(mean)
    cdef real a = fma(w, fma(w, 1.0 / 6.0, sqrt(mean)), mean)
    a = select(w > 0.0, a, 0.1 * mean)
    for _ in range(4):
        a = maximum((level + a) / (quick_log(a) - log_mean), 0.01 * mean)
    return select((w < 0.0) & (level >= 0.0), 0.0, floor(a))


cdef void guess_count(real* args, real p, real q) noexcept nogil:
    """Turn (given, mean) into (mean, given, count, doubt)."""
    cdef real mean = args[1]
    cdef mask active = is_positive_finite(mean) & (p > 0.0) & (q > 0.0)
    cdef real smaller = minimum(p, q)
    # Further out, the rounding of a probability near 1 moves the steps.
    cdef mask sharp = smaller > two_to(-12 if SINGLE else -30)
    cdef mask small = active & sharp & (mean <= 10.0)
    cdef Guess guess = Guess(0.0, 0.0)
    cdef Guess found
    cdef real w, root
    cdef mask far
    if any_lane(active & ~small):
        w = quick_normal_quantile(-quick_log(smaller))
        w = select(q < p, w, -w)
        root = sqrt(mean)
        guess = count_by_expansion(mean, root, w)
        far = active & ~small & (absolute(w) > root)
        guess.doubt = select(far | ~sharp, 1.0, guess.doubt)
        if any_lane(far):
            guess.count = select(far, far_count(mean, w), guess.count)
    if any_lane(small):
        found = count_by_sum(mean, p, small)
        guess.count = select(small, found.count, guess.count)
        guess.doubt = select(small, found.doubt, guess.doubt)
    cdef real edge = select((p == 0.0) | (mean == 0.0), 0.0, INFINITY)
    edge = select((mean >= 0.0) & (p >= 0.0) & (q >= 0.0), edge, NAN)
    args[0], args[1] = mean, args[0]
    args[START] = select(active, clamp(guess.count, 0.0, DBL_MAX), edge)
    args[DOUBT] = select(active, guess.doubt, 0.0)


cdef void guess_from_p(Shape* shape, real* args) noexcept nogil:
    guess_count(args, args[0], 1.0 - args[0])


cdef void guess_from_q(Shape* shape, real* args) noexcept nogil:
    guess_count(args, 1.0 - args[0], args[0])


cdef real doubt_key(Shape* shape, real* args) noexcept nogil:
    return args[DOUBT]


cdef inline real as_stored(real x) noexcept nogil:
    """Rounded as a result of this build will be."""
    cdef float[WIDTH] floats
    if not SINGLE:
        return x
    store_floats(floats, x)
    return load_floats(floats)


cdef mask reaches(
    Shape* shape, In count, In mean, In given, bint upper, mask active
) noexcept nogil:
    cdef real[SLOTS] args
    cdef real tail
    args[0], args[1] = select(active, count, 0.0), select(active, mean, 0.0)
    if upper:
        args[KEY] = pdtrc_key(shape, args)
        pdtrc(shape, args, &tail)
        return as_stored(tail) <= given
    args[KEY] = pdtr_key(shape, args)
    pdtr(shape, args, &tail)
    return as_stored(tail) >= given


cdef real search_count(Shape* shape, real* args, bint upper) noexcept nogil:
    """Stride away from the guess, ever further, until it is bracketed; then bisect."""
    cdef mask active = args[KEY] > 0.0
    cdef real probe = args[START]
    if not any_lane(active):
        return probe
    cdef double largest = FLT_MAX if SINGLE else DBL_MAX
    cdef real short_of = -1.0
    cdef real enough = select(active, INFINITY, probe)
    # Near the error of the guess, and at least the spacing of the results.
    cdef real stride = floor(
        fma(sqrt(probe), two_to(-18), fma(probe, two_to(-23 if SINGLE else -52), 1.0))
    )
    cdef mask reached
    probe = as_stored(minimum(probe, largest))
    for _ in range(MOST_PROBES):
        reached = reaches(shape, probe, args[0], args[1], upper, active)
        enough = select(active & reached, probe, enough)
        short_of = select(active & ~reached, probe, short_of)
        probe = select(reached, probe - stride, minimum(probe + stride, largest))
        probe = select(
            (probe > short_of) & (probe < enough),
            probe,
            floor(0.5 * short_of + 0.5 * enough),
        )
        probe = as_stored(probe)
        stride = stride + stride
        active = active & (probe > short_of) & (probe < enough)
        if not any_lane(active):
            break
    return select(active, NAN, enough)


cdef void poisson_ppf(Shape* shape, real* args, real* results) noexcept nogil:
    results[0] = search_count(shape, args, False)


cdef void poisson_isf(Shape* shape, real* args, real* results) noexcept nogil:
    results[0] = search_count(shape, args, True)


row("poisson_ppf", 2, 3, 1, guess_from_p, doubt_key, poisson_ppf)
row("poisson_isf", 2, 3, 1, guess_from_q, doubt_key, poisson_isf)
# Their float32 kernels invert the float32 pdtr, which no wider probability comes from.
FLOAT32_ONLY = {"poisson_ppf", "poisson_isf"}
