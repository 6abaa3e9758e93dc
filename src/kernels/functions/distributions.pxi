# SciPy's chi-squared, Poisson and gamma distribution functions: its conventions and
# edge values, as changes of argument for P, Q and their inverse.

cdef void from_chi_squared(Shape* shape, real* args) noexcept nogil:
    args[0] = 0.5 * args[0]
    args[1] = 0.5 * args[1]


cdef void from_chi_squared_tail(Shape* shape, real* args) noexcept nogil:
    args[0] = 0.5 * args[0]
    start_from_q(shape, args)


cdef void doubled_inverse(Shape* shape, real* args, real* results) noexcept nogil:
    inverse(shape, args, results)
    results[0] = 2.0 * results[0]


cdef void from_poisson(Shape* shape, real* args) noexcept nogil:
    """a = floor(k) + 1. A mean of 0 settles the result even if k is NaN."""
    cdef real k = args[0]
    cdef real nearest = select(k < two_to(52), (k + two_to(52)) - two_to(52), k)
    cdef real a = select(nearest > k, nearest, nearest + 1.0)
    args[0] = select(k < 0.0, NAN, select(args[1] == 0.0, 1.0, a))


cdef void from_rate(Shape* shape, real* args) noexcept nogil:
    """Turn (rate, shape, x) into (shape, rate x)."""
    args[0], args[1] = args[1], select(args[2] < 0.0, NAN, args[0] * args[2])


cdef void from_rate_and_p(Shape* shape, real* args) noexcept nogil:
    """Turn (rate, shape, p) into (shape, p, q, start, rate)."""
    cdef real rate = args[0]
    cdef real a = args[1]
    cdef mask undefined = (
        (rate == INFINITY)
        | ((rate == 0.0) & (a == 0.0))
        | ((rate >= 0.0) & (a == INFINITY))
    )
    args[0], args[1] = select(undefined, NAN, a), args[2]
    args[START + 1] = rate
    start_from_p(shape, args)


cdef void rate_inverse(Shape* shape, real* args, real* results) noexcept nogil:
    inverse(shape, args, results)
    results[0] = results[0] / args[START + 1]
