# Q for a whole or half-whole a, as in chi-squared and Poisson tails (DLMF 8.4):
#
#     Q(n, x)       = e^-x (the sum of x^k / k! over k < n)
#     Q(n + 1/2, x) = e^-x (erfcx(sqrt x) + sqrt(x) times that of x^k / Gamma(k + 3/2))
#
# Every term is positive, so one formula serves both sides of x = a, with no logarithm
# and no sorting. Q is within 0.7 ulps for a whole a, and 1.5 for the others.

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


cdef inline Pair compensated_sum(Table terms, real count, real x) noexcept nogil:
    """The sum of terms[k] x^k over k < count; lo is up to a sixteenth of hi.

    Plain Horner would gather `count` roundings at full weight wherever x > count.
    """
    cdef Pair total = Pair(0.0, 0.0)
    cdef int k
    cdef int shared = <int>first_lane(count)
    if not is_uniform(count):
        for k in reversed(range(<int>highest(count))):
            total = select_pair(
                count > <double>k, horner_step(total, x, terms, k), Pair(0.0, 0.0)
            )
    elif shared:
        total = Pair(terms.hi[shared - 1], 0.0 if SINGLE else terms.lo[shared - 1])
        for k in reversed(range(shared - 1)):
            total = horner_step(total, x, terms, k)
    return total


cdef real first_omitted_term(In a, In count, In x) noexcept nogil:
    """x^a / Gamma(a + 1), to a few ulps."""
    cdef mask is_whole = count == a
    cdef real term = select(is_whole, 1.0, sqrt(x) * (2.0 * INVERSE_ROOT_PI))
    cdef real bottom = 1.0
    cdef real step = a
    for _ in range(<int>highest(count)):
        term = term * select(step >= 1.0, x, 1.0)
        bottom = bottom * maximum(step, 1.0)
        step = step - 1.0
    return quotient(term, bottom)


cdef inline Pair finite_sum(real a, real count, real x) noexcept nogil:
    """e^x Q, for count = floor(a)."""
    cdef mask is_whole = count == a
    cdef Pair whole = as_pair(1.0)
    if any_lane(is_whole):
        whole = normalised(compensated_sum(WHOLE_TERMS, count, x))
        if all_lanes(is_whole):
            return whole
    cdef Pair root = root_of(as_pair(x))
    cdef Pair terms = normalised(compensated_sum(HALF_TERMS, count, x))
    cdef Pair half = add(
        erfcx_of_pair(1.0, root, False), multiply(terms, normalised(root))
    )
    return select_pair(is_whole, whole, half) if any_lane(is_whole) else half


cdef void sum_tail(Tail* tail, Shape* shape, In given, bint with_scaled) noexcept nogil:
    cdef real a = shape.a
    cdef real x = maximum(given, NEGLIGIBLE_X)
    cdef real count = floor(select((a > 0.0) & (a <= LONG_SUM_A), a, 0.0))
    tail.value = exponential(as_pair(-x), finite_sum(a, count, x))
    tail.is_upper = True
    if with_scaled:
        tail.scaled = quotient(
            rounded(tail.value.factor), first_omitted_term(shape.a, count, x)
        )
