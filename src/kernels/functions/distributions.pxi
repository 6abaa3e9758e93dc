# SciPy's chi-squared, Poisson and gamma distribution functions: its conventions and
# edge values, as exact changes of argument for P and Q.
# Uses: methods/keys, methods/shape, methods/point, kernel, functions/ratio_keys,
#       functions/ratio_values

cdef void set_tiny_halves(Point* point, In v, In x) noexcept nogil:
    """Halving a subnormal would round it, so such a lane is halved afterwards."""
    cdef mask tiny_v = v < two_to(-1000)
    cdef mask tiny_x = x < two_to(-1000)
    point.a = select(tiny_v, v, 0.5 * select(tiny_v, 1.0, v))
    point.x = select(tiny_x, x, 0.5 * select(tiny_x, 1.0, x))
    point.is_plain = True
    if not SINGLE and any_lane((tiny_v & (v > 0.0)) | (tiny_x & (x > 0.0))):
        set_offsets(point, 0.0, select(tiny_x, -1.0, 0.0), select(tiny_v, -1.0, 0.0))


cdef inline void chi_squared_point(Point* point, real* args) noexcept nogil:
    if unlikely(any_lane((args[0] < two_to(-1000)) | (args[1] < two_to(-1000)))):
        set_tiny_halves(point, args[0], args[1])
    else:
        set_plain(point, 0.5 * args[0], 0.5 * args[1])


cdef void set_odd_counts(Point* point, In k, In mean) noexcept nogil:
    """A mean of 0 settles the result even if k is NaN.

    Where k + 1 is no double, Q(k + 1, m) = Q(k, m - 1 - (m - k) / 2k) to every digit.
    """
    cdef mask vast = (k >= two_to(53)) & (absolute(mean - k) < two_to(-17) * k)
    point.a = select(k < 0.0, NAN, select(mean == 0.0, 1.0, select(vast, k, point.a)))
    if any_lane(vast):
        set_offsets(point, select(vast, fma(-0.5, (mean - k) / k, -1.0), 0.0), 0.0, 0.0)


cdef inline void poisson_point(Point* point, real* args) noexcept nogil:
    cdef real k = args[0]
    set_plain(point, floor(k) + 1.0, args[1])
    if unlikely(not all_lanes((k >= 0.0) & (k < two_to(53)))):
        set_odd_counts(point, args[0], args[1])


cdef inline void gamma_point(Point* point, real* args) noexcept nogil:
    set_product(point, args[1], args[0], args[2])


cdef inline real point_key(Shape* shape, Point* point, SortKey key_of) noexcept nogil:
    """a and x lie side by side, as a key expects of its arguments."""
    if point.is_plain or not any_lane(point.a > two_to(36)):
        return key_of(shape, &point.a)
    return key_if(is_sharp(point), LARGE_WIDE_KEY, key_of(shape, &point.a))


cdef real chdtr_key(Shape* shape, real* args) noexcept nogil:
    cdef Point point
    chi_squared_point(&point, args)
    return point_key(shape, &point, P_key)


cdef void chdtr(Shape* shape, real* args, real* results) noexcept nogil:
    cdef Point point
    chi_squared_point(&point, args)
    ratios(shape, &point, args[KEY], results, True, False)


cdef real chdtrc_key(Shape* shape, real* args) noexcept nogil:
    cdef Point point
    chi_squared_point(&point, args)
    return point_key(shape, &point, Q_key)


cdef void chdtrc(Shape* shape, real* args, real* results) noexcept nogil:
    cdef Point point
    chi_squared_point(&point, args)
    ratios(shape, &point, args[KEY], results, False, True)


cdef real pdtr_key(Shape* shape, real* args) noexcept nogil:
    cdef Point point
    poisson_point(&point, args)
    return point_key(shape, &point, Q_key)


cdef void pdtr(Shape* shape, real* args, real* results) noexcept nogil:
    cdef Point point
    poisson_point(&point, args)
    ratios(shape, &point, args[KEY], results, False, True)


cdef real pdtrc_key(Shape* shape, real* args) noexcept nogil:
    cdef Point point
    poisson_point(&point, args)
    return point_key(shape, &point, P_key)


cdef void pdtrc(Shape* shape, real* args, real* results) noexcept nogil:
    cdef Point point
    poisson_point(&point, args)
    ratios(shape, &point, args[KEY], results, True, False)


cdef real gdtr_key(Shape* shape, real* args) noexcept nogil:
    cdef Point point
    gamma_point(&point, args)
    return point_key(shape, &point, P_key)


cdef void gdtr(Shape* shape, real* args, real* results) noexcept nogil:
    cdef Point point
    gamma_point(&point, args)
    ratios(shape, &point, args[KEY], results, True, False)


cdef real gdtrc_key(Shape* shape, real* args) noexcept nogil:
    cdef Point point
    gamma_point(&point, args)
    return point_key(shape, &point, Q_key)


cdef void gdtrc(Shape* shape, real* args, real* results) noexcept nogil:
    cdef Point point
    gamma_point(&point, args)
    ratios(shape, &point, args[KEY], results, False, True)


row("chdtr", 2, 2, 1, NULL, chdtr_key, chdtr)
row("chdtrc", 2, 2, 1, NULL, chdtrc_key, chdtrc)
row("pdtr", 2, 2, 1, NULL, pdtr_key, pdtr)
row("pdtrc", 2, 2, 1, NULL, pdtrc_key, pdtrc)
row("gdtr", 3, 3, 1, NULL, gdtr_key, gdtr)
row("gdtrc", 3, 3, 1, NULL, gdtrc_key, gdtrc)
add_cache("chdtr chdtrc pdtr pdtrc", 0)
add_cache("gdtr gdtrc", 1)
