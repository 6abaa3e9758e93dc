# The inverse of erfc (sections 3.4.1 and 4.1).
# Uses: methods/shape, methods/tail, kernel

cdef void inverfc(Shape* shape, real* args, real* results) noexcept nogil:
    """A start good to 6e-6, then one third-order step on g = ln erfc y."""
    cdef real given = args[0]
    cdef real s = minimum(given, 2.0 - given)
    cdef Pair log_s = log(s)
    cdef real y = select(
        s > 0.99,  # a tiny root needs a start with relative accuracy
        (1.0 - s) * (0.5 / INVERSE_ROOT_PI),
        quick_normal_quantile(LN2 - log_s.hi) * (0.5 * ROOT_TWO),
    )
    cdef Pair scaled = normalised(erfcx_times(1.0, y, False))
    cdef Pair reached = log_of_tail(product_of(-y, y), scaled)
    cdef real rise = rounded(add(log_s, negated(reached)))
    cdef real slope = -2.0 * INVERSE_ROOT_PI / scaled.hi
    cdef real w = rise / slope
    cdef real bend = fma(-2.0, y, -slope) * w  # g'' w / g'
    cdef real third = fma(bend, fma(2.0, bend, rise), 2.0 * w * w) * (1.0 / 6.0)
    y = y + fma(w, fma(-0.5, bend, third), w)
    y = select(s == 0.0, INFINITY, y)
    results[0] = select(
        (given >= 0.0) & (given <= 2.0), select(given > 1.0, -y, y), NAN
    )


if not SINGLE:
    row("inverfc", 1, 1, 1, NULL, NULL, inverfc)
