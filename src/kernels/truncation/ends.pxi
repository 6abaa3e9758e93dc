# The tail beyond one end of an interval.

cdef void end_tail(Tail* tail, Shape* shape, In a, In x, mask active) noexcept nogil:
    """Idle lanes get an empty tail, with a factor of 0, or NaN outside the domain.

    No other lane has that factor: one that underflows is raised, which does not show
    beside its vast exponent.
    """
    direct_tail(tail, shape, a, x, active, False)
    if unlikely(any_lane(x > two_to(200))):
        tail.value.factor = select_pair(
            x > two_to(200), factor_for_log(tail.value.factor), tail.value.factor
        )
    if all_lanes(active):
        return
    cdef real limit = limit_of_P(a, x)
    cdef Tail empty
    empty.value = exponential(as_pair(0.0), as_pair(0.0 * limit))
    empty.is_upper = limit == 1.0
    empty.scaled = 1.0
    merge_tail(tail, ~active, &empty)
