# An argument x that no double holds, such as the exact product of a rate and a time.
# The tail is found at a nearby double, and then moved.
# Uses: methods/shape, methods/tail, methods/uniform

ctypedef struct Point:
    real a, x
    bint is_plain  # in every lane; if so, the fields below are unset
    real x_rest, x_power  # the true argument is (x + x_rest) 2^x_power
    real q_power  # Q is to be scaled by this power of two, as a tiny a was


cdef inline void set_plain(Point* point, real a, real x) noexcept nogil:
    point.a = a
    point.x = x
    point.is_plain = True


cdef inline void set_offsets(
    Point* point, real x_rest, real x_power, real q_power
) noexcept nogil:
    """Only an x so tiny that P is proportional to x^a may have a power."""
    point.is_plain = False
    point.x_rest = x_rest
    point.x_power = x_power
    point.q_power = q_power


cdef inline const real* rest_of(Point* point) noexcept nogil:
    return <real*>NULL if point.is_plain else &point.x_rest


cdef inline mask is_sharp(Point* point) noexcept nogil:
    """Where the peak is so narrow that x_rest is more than a first-order change."""
    return (
        (point.a > two_to(36))
        & (point.x_rest != 0.0)
        & (absolute(point.x - point.a) < two_to(-12) * point.a)
    )


cdef void sharp_tail(Tail* tail, Shape* shape, Point* point) noexcept nogil:
    """The uniform expansion, which needs only x - a."""
    cdef real a = shape.a
    cdef Pair gap = sum_of(point.x - a, point.x_rest)
    cdef real reach = 64.0 * sqrt(a)  # the tail underflows long before
    gap = select_pair(
        absolute(gap.hi) < reach, gap, as_pair(clamp(gap.hi, -reach, reach))
    )
    cdef Pair w = atanh_argument(gap, as_pair(a))
    cdef real cubic = a * w.hi * w.hi * w.hi * fma(w.hi * w.hi, 1.0 / 80.0, 1.0 / 12.0)
    cdef Pair exponent = normalised(add_real(multiply(w, rescaled(gap, -0.5)), cubic))
    wide_expansion(tail, shape, &exponent, gap.hi, False)


cdef void move_far(Tail* tail, Shape* shape, Point* point) noexcept nogil:
    cdef Pair exponent = tail.value.exponent
    cdef Pair rise = multiply_real(ln2_times(point.x_power), shape.a)
    # A finite sum gives Q, which is 1 at either argument.
    tail.value.exponent = select_pair(
        (point.x_power != 0.0) & ~tail.is_upper,
        normalised(add(exponent, rise)),
        exponent,
    )
    cdef mask sharp = is_sharp(point)
    cdef Tail found
    if any_lane(sharp):
        found.scaled = 1.0
        sharp_tail(&found, shape, point)
        merge_tail(tail, sharp, &found)


cdef void move_tail(Tail* tail, Shape* shape, Point* point) noexcept nogil:
    """From x to the true argument. The tail must have been found with `scaled`."""
    cdef real rise = quotient(shape.a * point.x_rest, point.x * signed_scaled(tail))
    tail.value.exponent = with_correction(
        tail.value.exponent, select(point.x_rest != 0.0, rise, -0.0)
    )
    if unlikely(any_lane((point.x_power != 0.0) | (point.a > two_to(36)))):
        move_far(tail, shape, point)


cdef void set_extreme_product(Point* point, In rate, In x) noexcept nogil:
    """Mend the lanes of set_product whose product is near underflow, or not finite."""
    cdef mask tiny = (absolute(point.x) < two_to(-900)) & (rate != 0.0) & (x > 0.0)
    cdef Split first = split_near_one(absolute(rate))
    cdef Split second = split_near_one(x)
    cdef Pair product = two_product(first.mantissa * two_to(-300), second.mantissa)
    cdef real rest = select(is_positive_finite(point.x), point.x_rest, 0.0)
    point.x = select(tiny, select(rate > 0.0, product.hi, NAN), point.x)
    point.x_rest = select(tiny, product.lo, rest)
    point.x_power = select(tiny, first.power + second.power + 300.0, 0.0)


cdef inline void set_product(Point* point, real a, real rate, real x) noexcept nogil:
    """(a, rate x), with NaN for a negative x or product."""
    cdef Pair product = exact_product(rate, x)
    set_plain(point, a, select(x < 0.0, NAN, product.hi))
    if SINGLE:  # the product of two floats is a double
        return
    if not all_lanes((point.x >= two_to(-900)) & (point.x < INFINITY)):
        set_offsets(point, product.lo, 0.0, 0.0)
        set_extreme_product(point, rate, x)
    elif any_lane(product.lo != 0.0):
        set_offsets(point, product.lo, 0.0, 0.0)
