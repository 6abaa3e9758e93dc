# Q for a whole or half-whole a, as in chi-squared and Poisson tails (DLMF 8.4):
#
#     Q(n, x)       = e^-x (the sum of x^k / k! over k < n)
#     Q(n + 1/2, x) = e^-x (erfcx(sqrt x) + sqrt(x) times that of x^k / Gamma(k + 3/2))
#
# Every term is positive, so one formula serves both sides of x = a, with no logarithm
# and no sorting. Q is within 0.7 ulps for a whole a, and 1.5 for the others.
# Uses: methods/shape, methods/tail

cdef inline bint may_have_finite_sum(real a) noexcept nogil:
    """A quick test of all lanes: such an a has only six significant bits."""
    return any_lane(and_bits(a, from_bits((1ULL << 47) - 1)) == 0.0)


cdef inline mask has_finite_sum(real a, real x) noexcept nogil:
    """The limits on x keep compensated_sum exact; tools/coefficients checks them."""
    cdef real twice = a + a
    cdef real reach = select(a <= SHORT_SUM_A, SHORT_SUM_X, LONG_SUM_X)
    return (
        (nearest_integer(twice) == twice)
        & (a > 0.0) & (a <= LONG_SUM_A) & (x >= 0.0) & (x <= reach)
    )


cdef inline Pair horner_step(Pair total, real x, Table terms, int k) noexcept nogil:
    """A coefficient's head has four bits, so taking the new total from it is exact."""
    cdef real head = fma(total.hi, x, terms.hi[k])
    if SINGLE:
        return as_pair(head)
    cdef real error = residual(total.hi, x, terms.hi[k] - head) + terms.lo[k]
    return Pair(head, fma(total.lo, x, error))


ctypedef struct Terms:
    real count  # floor(a)
    int most
    bint is_shared, has_whole, has_half


cdef inline void count_terms(Terms* terms, real a) noexcept nogil:
    cdef double shared = first_lane(a)
    terms.is_shared = is_uniform(a) and 0.0 < shared <= LONG_SUM_A
    if terms.is_shared:
        terms.most = <int>shared
        terms.count = <double>terms.most
        terms.has_whole = terms.most == shared
        terms.has_half = not terms.has_whole
    else:
        terms.count = floor(select((a > 0.0) & (a <= LONG_SUM_A), a, 0.0))
        terms.most = <int>highest(terms.count)
        terms.has_whole = any_lane(terms.count == a)
        terms.has_half = not all_lanes(terms.count == a)


cdef inline Pair compensated_sum(Table table, Terms* terms, real x) noexcept nogil:
    """The sum of table[k] x^k over k < count.

    Plain Horner would gather `count` roundings at full weight wherever x > count.
    """
    cdef int k
    cdef int last = terms.most - 1
    if last < 0:
        return Pair(0.0, 0.0)
    cdef Pair total = Pair(table.hi[last], -0.0 if SINGLE else table.lo[last])
    if terms.is_shared:
        for k in reversed(range(last)):
            total = horner_step(total, x, table, k)
        return normalised(total)
    for k in reversed(range(last)):  # an x of 0 starts a lane afresh
        total = horner_step(total, select(terms.count > k + 1.0, x, 0.0), table, k)
    return select_pair(terms.count > 0.0, normalised(total), Pair(0.0, 0.0))


cdef inline Exponential finite_sum(Terms* terms, real a, real given) noexcept nogil:
    cdef real x = maximum(given, NEGLIGIBLE_X)
    cdef Pair root, half
    cdef Pair total = as_pair(1.0)
    if terms.has_whole:
        total = compensated_sum(WHOLE_TERMS, terms, x)
    if terms.has_half:
        root = root_of(as_pair(x))
        half = compensated_sum(HALF_TERMS, terms, x)
        half = add(erfcx_of_pair(1.0, root, False), multiply(half, root))
        total = select_pair(terms.count == a, total, half) if terms.has_whole else half
    return exponential(as_pair(-x), total)


cdef inline real first_omitted_term(Terms* terms, real a, real x) noexcept nogil:
    """x^a / Gamma(a + 1), to a few ulps."""
    cdef real top = 1.0
    cdef real bottom = 1.0
    if terms.has_half:
        top = select(floor(a) == a, 1.0, sqrt(x) * (2.0 * INVERSE_ROOT_PI))
    for _ in range(terms.most):
        top = top * select(a >= 1.0, x, 1.0)
        bottom = bottom * maximum(a, 1.0)
        a = a - 1.0
    return quotient(top, bottom)


cdef void sum_tail(Tail* tail, Shape* shape, In x, bint with_scaled) noexcept nogil:
    cdef Terms terms
    count_terms(&terms, shape.a)
    tail.value = finite_sum(&terms, shape.a, x)
    tail.is_upper = True
    if with_scaled:
        tail.scaled = quotient(
            rounded(tail.value.factor),
            first_omitted_term(&terms, shape.a, maximum(x, NEGLIGIBLE_X)),
        )
