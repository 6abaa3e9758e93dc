# Which method serves which law, as a key that lanes with the same work share.
# A lane's result depends on its own key alone; vectors of one key are only faster.
# Uses: methods/keys, noncentral/coefficients, noncentral/law

cdef enum:
    TERMS_PER_GRADE = 6
    MIXTURE_GRADES = 12
    NEAR_ZERO_KEY = 1
    CONTOUR_KEY = 2
    CIRCLE_KEY = 3  # from here on, plus the grade, which starts at 1
    LOWER_MIXTURE_KEY = 11
    UPPER_MIXTURE_KEY = 23


cdef inline real circle_grade(real mu, real y, real width) noexcept nogil:
    """The least grade that is deep enough, or 0 if the pole or mu is beyond reach."""
    cdef real cube = width * width * width
    cdef real square = mu * mu
    cdef real grade = 0.0
    cdef int j
    for j in reversed(range(CIRCLE_WIDTHS.size)):
        grade = select(
            (width >= CIRCLE_WIDTHS.hi[j]) & (square <= CIRCLE_PHASES.hi[j] * cube),
            j + 1.0,
            grade,
        )
    # (q - 1)^2 / (4 q), with q = 2 y / pivot
    cdef real pivot = mu + width
    cdef real excess = fma(y, 2.0, -pivot)
    cdef real pole = excess * excess / (8.0 * y * pivot)
    cdef mask is_near = maximum(pole, square * pole * pole * pole) <= 0.5
    return select(is_near & (width < two_to(40)), grade, 0.0)


cdef inline mask has_heavy_head(real mu, real lam, real y) noexcept nogil:
    """Whether P, about e^-lam y^mu, may be well over 1/2 though y is below the mean."""
    cdef mask small = (mu < 1.0) & (lam < 0.7)
    if not any_lane(small):
        return small
    return small & (fma(-mu, quick_log(y), lam) < 0.7)


cdef inline mask has_remainder(real mu) noexcept nogil:
    """Whether the lower series, which is slow for a large mu, ends on a central P."""
    return mu > 20.0


cdef inline real mixture_key(real mu, real lam, real y, real peak) noexcept nogil:
    """Past their peak the terms fall like Poisson's or faster."""
    cdef mask upper = (y > mu + lam) | has_heavy_head(mu, lam, y)
    cdef real variance = maximum(peak, select(upper, lam, y))
    variance = select(has_remainder(mu), peak, variance)
    cdef real terms = fma(sqrt(variance), 9.2, peak + 10.0)
    cdef real grade = nearest_integer(fma(terms, 1.0 / <double>TERMS_PER_GRADE, 0.5))
    return minimum(grade, <double>MIXTURE_GRADES) + key_if(
        upper, UPPER_MIXTURE_KEY, <double>LOWER_MIXTURE_KEY
    )


cdef real law_keys(In mu, In lam, In y, mask active) noexcept nogil:
    cdef real width = sqrt(fma(lam * y, 4.0, mu * mu))
    cdef real peak = maximum(0.5 * (width - mu), 0.0)
    # A large mu is beyond the circle until this peak; past 200, a product overflows.
    cdef mask by_mixture = (width < CONTOUR_FROM) | ((peak < 10.5) & (mu < 200.0))
    cdef real keys = <double>CONTOUR_KEY
    cdef real grade
    if any_lane(by_mixture):
        keys = select(by_mixture, mixture_key(mu, lam, y, peak), keys)
    if any_lane(width >= CIRCLE_FROM):
        grade = circle_grade(mu, y, width)
        keys = select(grade > 0.0, grade + <double>CIRCLE_KEY, keys)
    keys = key_if(y < two_to(-200), NEAR_ZERO_KEY, keys)
    return select(active, keys, <double>IDLE_KEY)


cdef inline real keys_of_law(Law* law, mask active) noexcept nogil:
    return law_keys(law.mu, law.lam.hi, law.y.hi, active)


cdef inline real chi_squared_keys(real x, real df, real nc, mask active) noexcept nogil:
    return law_keys(0.5 * df, 0.5 * nc, 0.5 * x, active)


cdef inline void mend_keys(real* keys, Law* law) noexcept nogil:
    """Keys from the bare arguments hold unless the law has rescaled those."""
    if law.is_rescaled:
        keys[0] = keys_of_law(law, keys[0] > <double>IDLE_KEY)


cdef inline int method_of_law(int key) noexcept nogil:
    if key > UPPER_MIXTURE_KEY:
        return UPPER_MIXTURE_KEY
    if key > LOWER_MIXTURE_KEY:
        return LOWER_MIXTURE_KEY
    return min(key, CIRCLE_KEY)


cdef inline mask lanes_of_method(real keys, int method) noexcept nogil:
    """For the method of the highest key."""
    return keys >= <double>(method + (method >= CIRCLE_KEY))
