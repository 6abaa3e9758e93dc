# The short way from an anchor x0 to x = x0 (1 + u), and back from a probability.
#
# P(a, x) - P(a, x0) is x0 times the density there, times the integral from 0 to u of
#     h(s) = (1+s)^(a-1) exp(-x0 s).
# With b = a - 1 - x0, the terms g_k / k! of h(u) obey
#     g_(k+1) = (b - k) u g_k - k x0 u^2 g_(k-1).
# A step is at most a twentieth of the tail, so its rounding errors hardly count.
# Uses: anchors/coefficients

ctypedef struct Anchor:
    real x
    real head, rest  # their sum is P, or -Q if the method gave that
    real slope  # x times the density


cdef inline real anchor_of(real x) noexcept nogil:
    """x rounded to ANCHOR_BITS after its leading one."""
    cdef int dropped = 52 - <int>ANCHOR_BITS
    return and_bits(
        add_bits(x, from_bits(1ULL << (dropped - 1))), from_bits(~0ULL << dropped)
    )


cdef inline real mean_height(real b, real x, real u) noexcept nogil:
    """The mean of h from 0 to u, by Clenshaw's rule.

    Eight terms (or four) leave 2^-56 (or 2^-28) of the tail if |b u| <= 1/20.
    """
    cdef int last = 3 if SINGLE else 7
    cdef double factorial = 24.0 if SINGLE else 40320.0  # of last + 1
    cdef real rise = b * u
    cdef real bend = x * u * u
    cdef real later = 1.0 / factorial
    factorial /= last + 1
    cdef real total = fma(fma(u, 1.0 - last, rise), later, 1.0 / factorial)
    cdef int k
    for k in reversed(range(last - 1)):
        factorial /= k + 2
        later, total = total, fma(
            fma(u, <double>-k, rise) if k else rise,
            total,
            fma(bend * (-1.0 - k), later, 1.0 / factorial),
        )
    return total


cdef inline Pair step_to(Anchor* anchor, real a, real distance) noexcept nogil:
    """P or -Q at that distance from the anchor; lo is up to an eighth of hi."""
    cdef real u = distance / anchor.x
    cdef real mean = mean_height((a - 1.0) - anchor.x, anchor.x, u)
    return Pair(anchor.head, fma(anchor.slope * u, mean, anchor.rest))


cdef inline mask step_to_root(
    real* root, Anchor* anchor, real a, real given
) noexcept nogil:
    """The x where P is `given`, or Q is -given; it returns the lanes that are near.

    Three terms of the reversed series give u, and Halley's step finishes it.
    """
    cdef real x = anchor.x
    cdef real shift = select(given < 0.0, 1.0, 0.0)
    cdef Pair wanted = fast_two_sum(shift - select(anchor.head < 0.0, 1.0, 0.0), given)
    cdef real w = ((wanted.hi - anchor.head) + (wanted.lo - anchor.rest)) / anchor.slope
    cdef real b = (a - 1.0) - x
    cdef real third = fma(b * b, 1.0 / 3.0, (a - 1.0) * (1.0 / 6.0))
    cdef real u = fma(w * w, fma(w, third, -0.5 * b), w)
    cdef real miss = fma(-u, mean_height(b, x, u), w)
    cdef real bent = (a - 1.0) * u
    cdef real g, rest
    if SINGLE:
        miss = fma(-b * u, miss, miss)
    else:  # divide by h(u) = exp(-g), and then allow for its slope
        g = u * fma(bent, fma(fma(u, 0.25, -1.0 / 3.0), u, 0.5), -b)
        rest = fma(fma(fma(g, 1.0 / 120.0, 1.0 / 24.0), g, 1.0 / 6.0), g, 0.5)
        miss = fma(fma(rest, g, 1.0), g * miss, miss)
        miss = fma((bent - b) * (0.5 * miss), miss, miss)
    root[0] = fma(x, u + miss, x)
    return w * w * fma(b, b, fma(x, 5.0, 9.0)) < 0.0025
