# Which method serves which (a, x), as a key that lanes with the same work share.
# Uses: methods/keys, methods/lower_series, methods/fraction, methods/uniform,
#       methods/finite_sum

cdef inline real graded_key(real a, real x, real offset) noexcept nogil:
    """region_key for a < WIDE_A. The offset is added to all but SMALL_KEY."""
    cdef real key = select(
        x > a, fraction_grade(x, FRACTION_KEY), series_grade(a, x, SERIES_KEY)
    )
    return key_if(maximum(a, x) <= 1.0, SMALL_KEY, key + offset)


cdef inline real with_tiers(real key, real a, real x, real wide_offset) noexcept nogil:
    """Mend a graded_key where a >= WIDE_A."""
    cdef mask large = a > MIDDLE_A
    key = key + select(large & (x <= a), <double>(LARGE_SERIES_KEY - SERIES_KEY), 0.0)
    cdef real wide_key = key_if(large, LARGE_WIDE_KEY, wide_offset + <double>WIDE_KEY)
    key = select(in_wide_tier(a, x), wide_key, key)
    key = key_if(in_middle_tier(a, x), MIDDLE_KEY, key)
    return key_if(in_narrow_tier(a, x), NARROW_KEY, key)


cdef inline real region_key(real a, real x, mask active) noexcept nogil:
    """The active lanes need finite a >= -1/2 and x > 0. Others may or may not idle."""
    cdef real key = with_tiers(graded_key(a, x, -0.0), a, x, -0.0)
    return select(active, key, <double>IDLE_KEY)


cdef real keys_of(In a, In x, mask active) noexcept nogil:
    """region_key, quicker where all lanes are in one of the two plainest regions."""
    if all_lanes(maximum(a, x) <= 1.0) and all_lanes((a > 0.0) & (x > 0.0)):
        return <double>SMALL_KEY
    if all_lanes(a > NARROW_A) and all_lanes(in_narrow_tier(a, x)):
        return <double>NARROW_KEY
    return region_key(a, x, active)


cdef inline mask has_upper_sum(real a, real x) noexcept nogil:
    """Where a finite sum gives a Q below 1/2, and so serves P and the logarithms."""
    return has_finite_sum(a, x) & (x >= maximum(a, 1.0))


cdef inline real with_upper_sums(real keys, real a, real x) noexcept nogil:
    """Send the active lanes to a sum where has_upper_sum, with no anchor."""
    if not may_have_finite_sum(a):
        return keys
    return key_if((keys > <double>IDLE_KEY) & has_upper_sum(a, x), SUM_KEY, keys)


cdef real keys_with_sums(In a, In x, mask active) noexcept nogil:
    """keys_of, for callers that need only a few digits of `scaled`."""
    if may_have_finite_sum(a) and all_lanes(active & has_upper_sum(a, x)):
        return <double>SUM_KEY
    return with_upper_sums(keys_of(a, x, active), a, x)
