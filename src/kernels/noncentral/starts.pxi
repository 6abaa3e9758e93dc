# Starting values for the inverses. `given` is a signed_tail.
# Uses: only arithmetic

cdef real normal_deviate(In given) noexcept nogil:
    cdef real z = quick_normal_quantile(-quick_log(absolute(given)))
    return select(given < 0.0, z, -z)


cdef real quantile_start(In given, In df, In nc) noexcept nogil:
    """The x whose saddle has E = z^2 / 2, for the normal deviate z less the skew.

    Newton's method finds ln q. The saddle says little about a df below 1/2.
    """
    cdef real mu = maximum(0.5 * df, 0.25)
    cdef real lam = 0.5 * nc
    cdef real inverse = 0.5 / sqrt(fma(0.25, mu, 0.5 * lam))  # of the deviation
    cdef real share = mu * inverse * inverse
    cdef real z = fma(fma(share, 1.0 / 6.0, -0.5), inverse, normal_deviate(given))
    cdef real d = z * inverse
    cdef mask far = absolute(d) > two_to(-20)
    cdef real guess = minimum(fma(0.4 * share * d, d, d), z / sqrt(nc))
    cdef real log_q = select(d > 0.0, quick_log_of_sum(1.0, guess), d)
    cdef real rest, excess
    cdef int steps = 3
    while steps:
        rest = exp_rest(log_q)
        d = log_q + rest
        excess = fma(lam * d, d, fma(mu, rest, -0.5 * z * z))
        log_q = log_q - select(far, excess / (d * fma(nc, 1.0 + d, mu)), 0.0)
        steps -= 1
    cdef real q = exp(log_q)
    return clamp(2.0 * q * fma(lam, q, mu), DBL_TRUE_MIN, DBL_MAX)


cdef real parameter_start(In given, In x, In known, bint for_nc) noexcept nogil:
    """The df or nc, given the other, that puts x at z standard deviations."""
    cdef real z = normal_deviate(given)
    cdef real lean = z if for_nc else 0.5 * z
    cdef real variance = fma(-0.5, known, x) if for_nc else fma(0.5, known, 0.5 * x)
    cdef real deviation = sqrt(maximum(fma(lean, lean, variance), 0.0)) - lean
    return clamp(fma(-2.0 * z, deviation, x - known), 1.0, DBL_MAX)
