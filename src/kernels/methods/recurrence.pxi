# What the series for P and the continued fraction share.
#
# Both run backwards from a depth fixed in advance, which damps rounding errors where
# the paper's forward sums gather them. Both carry a numerator and a denominator, so
# they divide once. Arguments fall into grades, and a generated table gives each grade
# its depth; a lane starts at its own depth, whatever its neighbours need.

ctypedef struct Grades:
    const real* of_lane  # unused if all are alike
    int lowest, highest


ctypedef struct Quotient:
    Pair top, bottom


cdef inline Grades one_grade(int grade) noexcept nogil:
    return Grades(NULL, grade, grade)


cdef inline bint is_broadcast(In a, Grades grades) noexcept nogil:
    """If so, calling with one lane of a lets the compiler do its part only once."""
    return REGISTERS > 1 and grades.lowest == grades.highest and is_uniform(a)


cdef inline Grades grades_among(const real* grade, mask active) noexcept nogil:
    """Some lane must be active."""
    return Grades(
        grade,
        <int>-highest(select(active, -grade[0], -INFINITY)),
        <int>highest(select(active, grade[0], 0.0)),
    )


cdef inline void tail_from_ratio(
    Tail* tail, Shape* shape, In x, Pair ratio, bint is_upper
) noexcept nogil:
    """`ratio` is the tail over D."""
    tail.value.factor = multiply(ratio, dominant_factor(shape))
    tail.scaled = rounded(ratio)
    tail.value.exponent = dominant_exponent(shape.a, x)
    tail.is_upper = is_upper
