# The exponential integral of any real order, and SciPy's two of whole order.
# Uses: methods/domain, methods/keys, methods/shape, methods/regions, kernel,
#       expint/coefficients, expint/positive_order, expint/negative_order

cdef enum:
    # After six keys by the steps of the recurrence:
    ORDER_FRACTION_KEY = 7  # plus the grade
    ZERO_ORDER_KEY = 20


cdef inline real zero_order(real x, bint scaled) noexcept nogil:
    if scaled:
        return 1.0 / x
    return plain_exp(EXP_REST, -x) / x


cdef real expint_at_edge(In p, In x) noexcept nogil:
    """The limits where x is 0 or either is infinite; e^x changes none of them."""
    cdef real value = select(x == 0.0, 1.0 / (p - 1.0), 0.0)
    value = select((p == -INFINITY) | ((x == 0.0) & (p <= 1.0)), INFINITY, value)
    cdef mask defined = (x >= 0.0) & (p == p) & ((p > -INFINITY) | (x < INFINITY))
    return select(defined, value, NAN)


cdef real any_order(Shape* shape, In p, In x, bint scaled) noexcept nogil:
    cdef mask positive = is_ordinary(p, x)
    cdef real a = 1.0 - p
    cdef real value = 0.0
    if any_lane(positive):
        value = exponential_integral(
            shape, a, select(p < 0.5, (1.0 - a) - p, 0.0), x, positive, scaled
        )
    if all_lanes(positive):
        return value
    cdef mask zero = (p == 0.0) & is_positive_finite(x)
    if all_lanes(zero):
        return zero_order(x, scaled)
    value = select(positive, value, expint_at_edge(p, x))
    cdef mask negative = is_ordinary(-p, x)
    if any_lane(negative):
        value = select(negative, negative_order(shape, -p, x, negative, scaled), value)
    if any_lane(zero):
        value = select(zero, zero_order(x, scaled), value)
    return value


cdef real expint_key(Shape* shape, real* args) noexcept nogil:
    """Negative orders use the same numbers for other work, which only costs time."""
    cdef real p = args[0]
    cdef real x = args[1]
    if all_lanes(p == 0.0):
        return <double>ZERO_ORDER_KEY
    cdef real a = 1.0 - p
    cdef real key = select(
        in_series_range(a, x),
        floor(fma(p, 0.25, 1.625)),
        order_grade(a, x, ORDER_FRACTION_KEY),
    )
    key = select((p > 0.0) & (x > 0.0), key, <double>IDLE_KEY)
    cdef mask negative = p < 0.0
    if unlikely(any_lane(negative)):
        return select(negative, keys_of(-p, x, is_ordinary(-p, x)), key)
    return key


cdef void expint(Shape* shape, real* args, real* results) noexcept nogil:
    results[0] = any_order(shape, args[0], args[1], False)


cdef void expint_scaled(Shape* shape, real* args, real* results) noexcept nogil:
    results[0] = any_order(shape, args[0], args[1], True)


cdef bint whole_order_shortcut(
    Shape* shape, real* args, real* result, int key
) noexcept nogil:
    """The zero order and the series cost little more than the steps that lead there."""
    cdef real n = args[0]
    cdef real x = args[1]
    if key == ZERO_ORDER_KEY and all_lanes((n == 0.0) & (x > 0.0)):
        result[0] = zero_order(x, False)
        return True
    if key >= ORDER_FRACTION_KEY or not is_uniform(args[0]):
        return False
    cdef double order = first_lane(n)
    if not (1.0 <= order <= SERIES_ORDERS and order == <int>order):
        return False
    if not all_lanes((x > 0.0) & (x <= 1.0)):
        return False
    result[0] = order_by_recurrence(shape, 1.0 - order, 0.0, args[1], True, False)
    return True


cdef bint first_order_shortcut(
    Shape* shape, real* args, real* result, int key
) noexcept nogil:
    if not all_lanes((args[0] > 0.0) & (args[0] <= 1.0)):
        return False
    result[0] = rounded(first_order(args[0]))
    return True


cdef void truncate_order(Shape* shape, real* args) noexcept nogil:
    """As in SciPy: toward 0, and then only a finite n >= 0 is in the domain."""
    cdef real n = args[0]
    args[0] = select((n > -1.0) & (n < INFINITY), floor(absolute(n)), NAN)


cdef void insert_order_one(Shape* shape, real* args) noexcept nogil:
    args[0], args[1] = 1.0, args[0]


if not SINGLE:
    row("expint", 2, 2, 1, NULL, expint_key, expint)
    row("expint_scaled", 2, 2, 1, NULL, expint_key, expint_scaled)
    row("expn", 2, 2, 1, truncate_order, expint_key, expint)
    row("exp1", 1, 2, 1, insert_order_one, expint_key, expint)
    add_shortcut("expint", whole_order_shortcut)
    add_shortcut("expn", whole_order_shortcut)
    add_shortcut("exp1", first_order_shortcut)
