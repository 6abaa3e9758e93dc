# Polynomials from the generated tables.
# Uses: only arithmetic

cdef inline real polynomial_from(Table table, int first, real x) noexcept nogil:
    """The sum of table[n] x^(n - first) over n >= first.

    Odd and even powers run side by side to halve the latency; the last step is
    Horner's, so that the leading coefficient meets only one rounding.
    """
    cdef int n = table.size - 1
    if n == first:
        return table.hi[n]
    if n == first + 1:
        return fma(table.hi[n], x, table.hi[first])
    cdef real square = x * x
    cdef real higher = table.hi[n]
    cdef real lower = table.hi[n - 1]
    n -= 2
    if (n - first) % 2:
        higher, lower = lower, fma(higher, square, table.hi[n])
        n -= 1
    while n > first:
        higher = fma(higher, square, table.hi[n])
        lower = fma(lower, square, table.hi[n - 1])
        n -= 2
    return fma(fma(higher, x, lower), x, table.hi[first])


cdef inline real polynomial(Table table, real x) noexcept nogil:
    return polynomial_from(table, 0, x)


cdef inline Pair pair_polynomial(Table table, Pair x) noexcept nogil:
    """As polynomial, with the leading terms in pairs; each must outweigh the rest."""
    cdef Pair total = as_pair(polynomial_from(table, table.pairs, x.hi))
    cdef int n
    for n in reversed(range(table.pairs)):
        total = add_small_product(
            Pair(table.hi[n], fma(total.hi, x.lo, table.lo[n])), total, x.hi
        )
    return total
