# What the series for P and the continued fraction share.
#
# Both run backwards from a depth fixed in advance, which damps rounding errors where
# the paper's forward sums gather them. Both carry a numerator and a denominator, so
# they divide once. Arguments fall into grades, and a generated table gives each grade
# its depth; a lane starts at its own depth, whatever its neighbours need.
# Uses: methods/shape, methods/dominant, methods/tail

ctypedef struct Quotient:
    Pair top, bottom


cdef inline void tail_from_ratio(
    Tail* tail, Shape* shape, In x, Pair ratio, bint is_upper
) noexcept nogil:
    """`ratio` is the tail over D."""
    tail.value.factor = multiply(ratio, dominant_factor(shape))
    tail.scaled = rounded(ratio)
    tail.value.exponent = dominant_exponent(shape.a, x)
    tail.is_upper = is_upper
