# Which method serves which (a, x). A method runs if any active lane needs it, so the
# answer never depends on the sorting; region_key only makes vectors alike.

ctypedef struct Regions:
    mask small, uniform, series, fraction


cdef inline Regions choose_regions(real a, real x, mask active) noexcept nogil:
    cdef mask small = active & (a <= 1.0) & (x <= 1.0)
    cdef mask uniform = active & in_wide_tier(a, x)
    cdef mask others = active & ~(small | uniform)
    return Regions(small, uniform, others & (x <= a), others & (x > a))


cdef inline mask is_ordinary(real a, real x) noexcept nogil:
    return is_positive_finite(a) & is_positive_finite(x)


cdef real region_key(real a, real x, mask active) noexcept nogil:
    """A number below 64 that lanes with the same work share; 0 if not active."""
    cdef Regions regions = choose_regions(a, x, active)
    cdef real key = select(regions.small, 1.0, 0.0)
    if any_lane(regions.uniform):
        key = select(regions.uniform, 2.0, key)
        key = select(regions.uniform & in_middle_tier(a, x), 3.0, key)
        key = select(regions.uniform & in_narrow_tier(a, x), 4.0, key)
    if any_lane(regions.series):
        key = select(regions.series, 4.0 + series_rounds(a, x), key)
    if any_lane(regions.fraction):
        key = select(
            regions.fraction, select(a > 1.0, 14.0, 38.0) + fraction_rounds(a, x), key
        )
    return key


cdef inline Tail series_tail(
    Shape* shape, real x, Regions regions, bint with_elasticity
) noexcept nogil:
    """P = D times the series, or Q = a D over the fraction."""
    cdef real a = shape.a
    cdef Pair ratio = as_pair(1.0)
    cdef Pair fraction
    cdef real elasticity = 0.0
    cdef real rounds
    cdef Exponential dominant = dominant_part(
        shape, x, regions.series | regions.fraction
    )
    if any_lane(regions.series):
        rounds = select(regions.series, series_rounds(a, x), 1.0)
        ratio = lower_series(a, x, rounds, False).value
        if with_elasticity:
            elasticity = a / rounded(ratio)
    if any_lane(regions.fraction):
        rounds = select(regions.fraction, fraction_rounds(a, x), 1.0)
        fraction = continued_fraction(a, x, rounds, False).value
        ratio = select_pair(regions.fraction, divide(as_pair(a), fraction), ratio)
        elasticity = select(regions.fraction, rounded(fraction), elasticity)
    dominant.factor = multiply(dominant.factor, ratio)
    return make_tail(dominant, regions.fraction, elasticity)


cdef void direct_tail(
    Tail* tail, Shape* shape, real a, real x, mask active, bint with_elasticity
) noexcept nogil:
    """The tail that each active lane's method gives, for finite a > 0 and x > 0."""
    set_shape(shape, a)
    cdef Regions regions = choose_regions(a, x, active)
    tail[0] = make_tail(exponential(as_pair(0.0), as_pair(1.0)), False, 1.0)
    if any_lane(regions.small):
        merge_tail(tail, regions.small, small_tail(shape, x, with_elasticity))
    if any_lane(regions.uniform):
        merge_tail(
            tail,
            regions.uniform,
            uniform_tail(shape, x, regions.uniform, with_elasticity),
        )
    cdef mask summed = regions.series | regions.fraction
    if any_lane(summed):
        merge_tail(tail, summed, series_tail(shape, x, regions, with_elasticity))


cdef real tail_log_slope(Tail* tail, Shape* shape, real x, mask active) noexcept nogil:
    """d ln(tail) / da, for a tail that direct_tail just found with its elasticity."""
    cdef real a = shape.a
    cdef Regions regions = choose_regions(a, x, active)
    cdef mask lower = regions.small | regions.series
    cdef real rounds
    # d ln D / da = ln x - psi(1 + a)
    cdef real slope = (
        rounded(add(log(x), negated(log(maximum(a, 1.0))))) - digamma_excess(a)
    )
    if any_lane(lower):
        rounds = select(lower, series_rounds(a, x) + 1.0, 1.0)
        slope = slope + select(lower, lower_series(a, x, rounds, True).log_slope, 0.0)
    if any_lane(regions.fraction):
        rounds = select(regions.fraction, generous_fraction_rounds(a, x), 1.0)
        slope = slope + select(
            regions.fraction,
            1.0 / a - continued_fraction(a, x, rounds, True).log_slope,
            0.0,
        )
    if any_lane(regions.uniform):
        slope = select(
            regions.uniform,
            signed_elasticity(tail) / -a * uniform_slope(shape, tail),
            slope,
        )
    return slope
