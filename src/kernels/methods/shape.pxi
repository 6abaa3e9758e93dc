# What depends on a alone. Each part is computed when first needed and kept while
# the next vectors have the same a, so a broadcast a costs nothing and changes no bit.
# Uses: only arithmetic

# A table of one shape's anchors; anchors/cache.pxi keeps it.
ctypedef struct Cache:
    double* rows
    double a
    double low, high  # the places that it serves; NaN while it is empty
    size_t first, end  # the rows that are filled
    size_t most_rows


ctypedef struct Shape:
    real a
    Cache* cache  # NULL unless a long run of elements shares its a
    bint has_small, has_root, has_stirling, has_share
    Pair gamma_excess  # (1/Gamma(1+a) - 1) / a
    Pair reciprocal_gamma  # 1/Gamma(1+a)
    real inverse_root  # 1/sqrt(a)
    Pair stirling  # 1 / (sqrt(2 pi a) Gamma*(a))
    Pair gamma_share  # -ln Gamma(1+a) / a


cdef inline void reset_shape(Shape* shape, real a) noexcept nogil:
    shape.a = a
    shape.has_small = shape.has_root = shape.has_stirling = shape.has_share = False


cdef inline void set_shape(Shape* shape, real a) noexcept nogil:
    if not all_lanes(shape.a == a):
        reset_shape(shape, a)


cdef void need_small_gamma(Shape* shape) noexcept nogil:
    """Fill in gamma_excess and reciprocal_gamma, for -1/2 <= a <= 1.

    1 + a is never formed, as that would discard a small a (the paper's g(a)).
    """
    if shape.has_small:
        return
    cdef real a = shape.a
    shape.gamma_excess = multiply(
        pair_polynomial(RECIPROCAL_GAMMA, as_pair(a)), ordered_sum_of(1.0, -a)
    )
    shape.reciprocal_gamma = add_small_product(as_pair(1.0), shape.gamma_excess, a)
    shape.has_small = True


cdef inline void need_inverse_root(Shape* shape) noexcept nogil:
    """Fill in inverse_root, for a >= 1."""
    if not shape.has_root:
        shape.inverse_root = inverse_root_to(38 if SINGLE else 52, shape.a)
        shape.has_root = True


cdef inline real root_shortfall(Shape* shape) noexcept nogil:
    """1 - a inverse_root^2, which is twice the share that its rounding took off."""
    cdef real root = shape.inverse_root
    cdef Pair product = two_product(shape.a, root)
    return fma(-product.lo, root, residual(-product.hi, root, 1.0))


cdef void need_stirling(Shape* shape) noexcept nogil:
    """Fill in stirling, for a >= 1.

    Gamma* is within 9% of 1 there, so one polynomial in 1/a replaces both Stirling's
    series and the products that would shift a small a up to it.
    """
    if shape.has_stirling:
        return
    need_inverse_root(shape)
    cdef Pair root = as_pair(shape.inverse_root)
    # Without FMA the root is rounded twice, which would show near a = 1.
    cdef real inverse = root.hi * root.hi if HAS_FMA else 1.0 / shape.a
    root.lo = 0.5 * root.hi * root_shortfall(shape)
    cdef Pair corrected = add_ordered(
        Pair(INVERSE_ROOT_TWO_PI, INVERSE_ROOT_TWO_PI_REST),
        as_pair(inverse * polynomial(STIRLING, inverse - 0.5)),
    )
    shape.stirling = multiply(root, corrected)
    shape.has_stirling = True


cdef inline real lift_power(real a, mask wanted) noexcept nogil:
    """The power of two, 0 or 600, that keeps Q(a, x) clear of the subnormals.

    Q is proportional to a below 2^-100, so scaling a tiny a scales Q alike.
    """
    return select(wanted & (a < two_to(-700)), 600.0, 0.0)


cdef inline real off_zero(real a) noexcept nogil:
    """An a that stands in for a tinier one, in a function that is smooth at a = 0."""
    return select(absolute(a) < two_to(-100), two_to(-100), a)
