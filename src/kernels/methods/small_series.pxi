# The paper's Taylor series for Q (section 2.3), for a <= 1 and x <= 1.

cdef inline Pair alternating_sum(real a, real x) noexcept nogil:
    """The sum of (-x)^(n-1) / (n! (a+n)) over n >= 1.

    Terms from the third on are gathered backwards over a common denominator.
    """
    cdef int last = 11 if SINGLE else 18
    cdef real ax = a * x
    cdef real weight = 1.0  # the denominator so far, over n!
    cdef real numerator = 1.0
    cdef double n = last
    while n > 3.0:
        weight = weight * fma(a, n, n * n)
        n -= 1.0
        numerator = fma(fma(x, -n, -ax), numerator, weight)
    cdef real rest = x * x * numerator / (weight * fma(a, 6.0, 18.0))
    cdef Pair first = ordered_sum_of(1.0, a)
    cdef Pair second = ordered_sum_of(2.0, a)
    cdef Pair leading = divide(
        add_small_product(second, first, as_pair(-0.5 * x)), multiply(first, second)
    )
    return add_ordered(leading, as_pair(rest))


cdef inline Tail small_tail(Shape* shape, real x, bint with_elasticity) noexcept nogil:
    """P = x^a (1 + c), with c = (1 - a x alternating_sum) / Gamma(1+a) - 1.

    c keeps its relative accuracy as a shrinks, and so does x^a - 1. So 1 - P is the
    paper's u + v, and one method serves both ratios without the border alpha(x).
    The two parts of c cancel by 3.6 at x = 1 but by 20 at the paper's x = 1.5.
    It also holds for -1/2 <= a < 0.
    """
    need_small_gamma(shape)
    cdef real a = shape.a
    cdef Pair decay = multiply(
        multiply_real(alternating_sum(a, x), -x), shape.reciprocal_gamma
    )
    cdef Pair factor = one_plus(multiply_real(add(shape.gamma_excess, decay), a))
    cdef real elasticity = 0.0
    if with_elasticity:
        elasticity = a * exp(-x) * shape.reciprocal_gamma.hi / rounded(factor)
    return make_tail(exponential(multiply_real(log(x), a), factor), False, elasticity)
