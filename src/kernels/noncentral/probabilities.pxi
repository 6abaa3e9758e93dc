# The tails and their logarithms, with the edge values of SciPy.
# Uses: methods/keys, methods/shape, methods/tail, kernel, noncentral/law,
#       noncentral/keys, noncentral/tail

cdef real law_probability(
    Shape* shape, Law* law, In keys, bint upper, bint as_log
) noexcept nogil:
    """The upper or the lower tail, or its logarithm."""
    cdef LawTail tail
    law_tail(&tail, shape, law, keys, False)
    cdef mask other = tail.is_upper ^ <mask>upper
    cdef Pair direct = evaluate(tail.value)
    cdef Pair rest = one_minus(direct)
    if not as_log:
        return select(other, rest.hi, direct.hi)
    cdef Pair exponent = select_pair(other, as_pair(0.0), tail.value.exponent)
    cdef Pair factor = select_pair(other, rest, tail.value.factor)
    return select(
        exponent.hi > -INFINITY, rounded(log_of_tail(exponent, factor)), -INFINITY
    )


cdef real central_result(
    Shape* shape, Prepare prepare, SortKey key, Evaluate kernel, In a, In second
) noexcept nogil:
    """Run a central kernel, so that nc = 0 gives its very bits."""
    cdef real[SLOTS] args
    cdef real[MOST_OPERANDS] results
    args[0] = a
    args[1] = second
    if prepare:
        prepare(shape, args)
    args[KEY] = key(shape, args)
    kernel(shape, args, results)
    return results[0]


cdef inline mask halves_exactly(real x) noexcept nogil:
    return x >= 2.0 * DBL_MIN


cdef real edge_probability(In x, In df, In nc, bint upper, bint as_log) noexcept nogil:
    """For x <= 0, an infinite x or nc, and outside the domain."""
    cdef mask certain = (x == INFINITY) ^ <mask>upper
    cdef real edge = select(certain, 1.0, 0.0)
    if as_log:
        edge = select(certain, 0.0, -INFINITY)
    return select(is_law(df, nc) & (x == x), edge, NAN)


cdef real ncx2_probability(
    Shape* shape, real* args, bint upper, bint as_log, SortKey key, Evaluate kernel
) noexcept nogil:
    """`key` and `kernel` are those of the central function."""
    cdef real x = args[0]
    cdef real df = args[1]
    cdef real nc = args[2]
    cdef real keys = args[KEY]
    cdef real result = NAN
    cdef Law law
    if any_lane(keys > <double>IDLE_KEY):
        chi_squared_law(&law, x, df, nc)
        mend_keys(&keys, &law)
        result = law_probability(shape, &law, keys, upper, as_log)
    if all_lanes(keys > <double>IDLE_KEY):
        return result
    cdef mask inside = is_inside(x, df, nc)
    cdef mask central = inside & (keys == <double>IDLE_KEY)
    if any_lane(central):
        result = select(
            central, central_result(shape, NULL, key, kernel, 0.5 * df, 0.5 * x), result
        )
    if all_lanes(inside):
        return result
    return select(inside, result, edge_probability(x, df, nc, upper, as_log))


cdef real ncx2_key(Shape* shape, real* args) noexcept nogil:
    """Idle at the edges, and where the central kernel serves."""
    cdef real x = args[0]
    cdef real df = args[1]
    cdef real nc = args[2]
    cdef mask central = (nc == 0.0) & halves_exactly(minimum(x, df))
    return chi_squared_keys(x, df, nc, is_inside(x, df, nc) & ~central)


cdef real marcum_key(Shape* shape, real* args) noexcept nogil:
    cdef real a = args[0]
    cdef real b = args[1]
    return law_keys(args[2], 0.5 * (a * a), 0.5 * (b * b), is_inside(b, args[2], a))


cdef void marcumq(Shape* shape, real* args, real* results) noexcept nogil:
    cdef real a = args[0]
    cdef real b = args[1]
    cdef real m = args[2]
    cdef real keys = args[KEY]
    cdef Law law
    marcum_law(&law, a, b, m)
    mend_keys(&keys, &law)
    results[0] = law_probability(shape, &law, keys, True, False)
    cdef mask inside = keys > <double>IDLE_KEY
    cdef real edge
    if not all_lanes(inside):
        edge = edge_probability(select(b >= 0.0, b, NAN), m, a, True, False)
        results[0] = select(inside, results[0], edge)
