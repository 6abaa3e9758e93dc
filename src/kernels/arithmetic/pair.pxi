# Double-doubles: a number is hi + lo. It is normalised if lo is within ulps of hi.
# Uses: only arithmetic

ctypedef struct Pair:
    real hi
    real lo


cdef inline Pair as_pair(real x) noexcept nogil:
    return Pair(x, -0.0)  # unlike +0, the compiler may drop it from a sum


cdef inline Pair negated(Pair x) noexcept nogil:
    return Pair(-x.hi, -x.lo)


cdef inline Pair rescaled(Pair x, real exact_factor) noexcept nogil:
    return Pair(x.hi * exact_factor, x.lo * exact_factor)


cdef inline Pair select_pair(mask condition, Pair x, Pair y) noexcept nogil:
    return Pair(select(condition, x.hi, y.hi), select(condition, x.lo, y.lo))


# These keep the low part in every build: 1 + tiny needs it even for float32.

cdef inline Pair two_sum(real x, real y) noexcept nogil:
    cdef real total = x + y
    cdef real y_share = total - x
    return Pair(total, (x - (total - y_share)) + (y - y_share))


cdef inline Pair fast_two_sum(real large, real small) noexcept nogil:
    """Exact if |large| >= |small| or large is 0."""
    cdef real total = large + small
    return Pair(total, (large - total) + small)


cdef inline Pair dekker_product(real x, real near_x, real y) noexcept nogil:
    """Masking, unlike Veltkamp's split, cannot overflow."""
    cdef real product = x * y
    cdef real x_top = and_bits(near_x, from_bits(~0ULL << 27))
    cdef real y_top = and_bits(y, from_bits(~0ULL << 27))
    cdef real x_rest = x - x_top
    cdef real y_rest = y - y_top
    cdef real error = (x_top * y_top - product) + x_top * y_rest
    return Pair(product, (error + x_rest * y_top) + x_rest * y_rest)


cdef inline Pair two_product(real x, real y) noexcept nogil:
    """Without FMA, the last bit of lo may be wrong."""
    if HAS_FMA:
        return Pair(x * y, fma(x, y, -(x * y)))
    return dekker_product(x, x, y)


cdef inline Pair exact_product(real x, real y) noexcept nogil:
    """Rounding the smaller factor's top, rather than cutting it, saves that bit."""
    if HAS_FMA:
        return two_product(x, y)
    cdef mask in_order = absolute(x) < absolute(y)
    x, y = select(in_order, x, y), select(in_order, y, x)
    return dekker_product(x, add_bits(x, from_bits(1ULL << 26)), y)


cdef inline real residual(real x, real y, real z) noexcept nogil:
    """x y + z where they nearly cancel."""
    if HAS_FMA:
        return fma(x, y, z)
    cdef Pair product = two_product(x, y)
    return (product.hi + z) + product.lo


cdef inline Pair full_product(Pair x, Pair y) noexcept nogil:
    cdef Pair product = two_product(x.hi, y.hi)
    return Pair(product.hi, fma(x.hi, y.lo, fma(x.lo, y.hi, product.lo)))


cdef inline Pair one_plus(Pair x) noexcept nogil:
    """1 + x for |x| < 2."""
    cdef Pair total = fast_two_sum(1.0, x.hi)
    return Pair(total.hi, total.lo + x.lo)


cdef inline Pair one_minus(Pair x) noexcept nogil:
    """1 - x for |x| < 2, with hi the rounded result."""
    cdef Pair total = fast_two_sum(1.0, -x.hi)
    return fast_two_sum(total.hi, total.lo - x.lo)


# The rest only adds precision, so the single build leaves the low part out.

cdef inline real rounded(Pair x) noexcept nogil:
    if SINGLE:
        return x.hi
    return x.hi + x.lo


cdef inline Pair normalised(Pair x) noexcept nogil:
    if SINGLE:
        return x
    return fast_two_sum(x.hi, x.lo)


cdef inline Pair sum_of(real x, real y) noexcept nogil:
    if SINGLE:
        return as_pair(x + y)
    return two_sum(x, y)


cdef inline Pair ordered_sum_of(real large, real small) noexcept nogil:
    if SINGLE:
        return as_pair(large + small)
    return fast_two_sum(large, small)


cdef inline Pair product_of(real x, real y) noexcept nogil:
    if SINGLE:
        return as_pair(x * y)
    return two_product(x, y)


cdef inline Pair with_correction(Pair x, real correction) noexcept nogil:
    """x plus a term that is too small to need a high part."""
    if SINGLE:
        return as_pair(x.hi + correction)
    return Pair(x.hi, x.lo + correction)


cdef inline Pair add(Pair x, Pair y) noexcept nogil:
    """After cancellation, normalise the result before multiplying by it."""
    if SINGLE:
        return as_pair(x.hi + y.hi)
    return with_correction(two_sum(x.hi, y.hi), x.lo + y.lo)


cdef inline Pair add_ordered(Pair large, Pair small) noexcept nogil:
    if SINGLE:
        return as_pair(large.hi + small.hi)
    return with_correction(fast_two_sum(large.hi, small.hi), large.lo + small.lo)


cdef inline Pair add_real(Pair x, real y) noexcept nogil:
    if SINGLE:
        return as_pair(x.hi + y)
    return with_correction(two_sum(x.hi, y), x.lo)


cdef inline Pair multiply(Pair x, Pair y) noexcept nogil:
    if SINGLE:
        return as_pair(x.hi * y.hi)
    return full_product(x, y)


cdef inline Pair multiply_real(Pair x, real y) noexcept nogil:
    if SINGLE:
        return as_pair(x.hi * y)
    cdef Pair product = two_product(x.hi, y)
    return Pair(product.hi, fma(x.lo, y, product.lo))


cdef inline Pair add_small_product(Pair large, Pair x, real y) noexcept nogil:
    """large + x y, where the sum is within a factor of two of large."""
    cdef real total = fma(x.hi, y, large.hi)
    if SINGLE:
        return as_pair(total)
    return Pair(total, fma(x.lo, y, residual(x.hi, y, large.hi - total) + large.lo))


cdef inline Pair add_product(Pair large, real x, real y) noexcept nogil:
    """The same for a plain x."""
    cdef real total = fma(x, y, large.hi)
    if SINGLE:
        return as_pair(total)
    return Pair(total, residual(x, y, large.hi - total) + large.lo)


cdef inline Pair divide_with(real inverse, Pair x, Pair y) noexcept nogil:
    """x / y, given 1 / y to a few ulps."""
    cdef real head = x.hi * inverse
    if SINGLE:
        return as_pair(head)
    cdef real rest = fma(-head, y.lo, residual(-head, y.hi, x.hi) + x.lo)
    return Pair(head, rest * inverse)


cdef inline Pair divide(Pair x, Pair y) noexcept nogil:
    return divide_with(reciprocal(y.hi), x, y)
