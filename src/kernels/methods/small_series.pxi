# The paper's Taylor series for Q (section 2.3), for a <= 1 and x <= 1.
# Uses: methods/keys, methods/shape, methods/tail

cdef inline Pair alternating_sum(real a, real x) noexcept nogil:
    """The sum of (-x)^(n-1) / (n! (a+n)) over n >= 1.

    It integrates t^a against a polynomial for (1 - e^-xt) / xt, so from the third term
    on a fit replaces Taylor's coefficients c_n, and 11 terms do the work of 16. They
    are gathered backwards over a common denominator.
    """
    cdef const double* c = DECAY_REST.hi
    cdef real ax = a * x
    cdef real weight = 1.0  # the denominator so far, times c_n
    cdef real numerator = 1.0
    cdef double ratio
    cdef int j
    for j in reversed(range(DECAY_REST.size - 1)):  # n = j + 3
        ratio = c[j] / c[j + 1]
        weight = weight * fma(a, ratio, (j + 4) * ratio)
        numerator = fma(fma(x, j + 3.0, ax), numerator, weight)
    cdef real denominator = weight * fma(a, 1.0 / c[0], 3.0 / c[0])
    cdef Pair first = ordered_sum_of(1.0, a)
    cdef Pair second = ordered_sum_of(2.0, a)
    cdef Pair top = add_small_product(second, first, -0.5 * x)
    cdef Pair bottom = multiply(first, second)
    cdef real inverse = reciprocal(bottom.hi * denominator)
    return add_ordered(
        divide_with(inverse * denominator, top, bottom),
        as_pair(inverse * (bottom.hi * x * x * numerator)),
    )


cdef inline void small_steps(
    Tail* tail, Shape* shape, real given, bint with_scaled
) noexcept nogil:
    """P = x^a (1 + c), with c = (1 - a x alternating_sum) / Gamma(1+a) - 1.

    c keeps its relative accuracy as a shrinks, and so does x^a - 1. So 1 - P is the
    paper's u + v, and one method serves both ratios without the border alpha(x).
    The two parts of c cancel by 3.6 at x = 1 but by 20 at the paper's x = 1.5.
    It also holds for -1/2 <= a < 0.
    """
    need_small_gamma(shape)
    cdef real a = shape.a
    cdef Reduced log_x = start_log(given, 1.0)
    cdef real x = maximum(given, NEGLIGIBLE_X)
    cdef Pair total
    if is_broadcast(a, one_grade(0)):
        total = alternating_sum(first_lane(a), x)
    else:
        total = alternating_sum(a, x)
    tail.value.exponent = multiply_real(normalised(finish_log(ATANH_REST, log_x)), a)
    cdef Pair decay = multiply(multiply_real(total, -x), shape.reciprocal_gamma)
    cdef Pair factor = one_plus(multiply_real(add(shape.gamma_excess, decay), a))
    tail.value.factor = factor
    tail.is_upper = False
    if with_scaled:
        tail.scaled = rounded(divide(factor, shape.reciprocal_gamma)) * exp(x)


cdef void small_tail(Tail* tail, Shape* shape, In x, bint with_scaled) noexcept nogil:
    small_steps(tail, shape, x, with_scaled)
