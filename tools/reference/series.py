"""Series and continued fractions for the two tails, without their prefactor."""

import math

from flint import arb, ctx

# From this |a| on, Arb's own functions can lose precision or take minutes.
LARGE_SHAPE = 64.0


def lower_factor(a: arb, x: arb, bits: int) -> arb:
    """P / D = sum of x^n / (a+1)_n, for x <= a/2 or, if a is not large, x <= a."""
    if a < LARGE_SHAPE:
        return x.hypgeom_1f1(1, a + 1)
    terms = math.ceil((bits + 2) * math.log(2) / float((a / x).log()))
    total = arb(1)
    for n in range(terms, 0, -1):
        total = total * x / (a + n) + 1
    return total


def upper_factor(a: arb, x: arb, bits: int) -> arb:
    """Gamma(a, x) e^x / x^a for any real a; if a is large, for x >= 2a."""
    if (x >= 16 and x >= 2 * a) or a <= -LARGE_SHAPE:
        return _legendre_fraction(a, x, bits)
    if abs(float(a)) < 2.0 ** -(bits + 12):
        # Gamma(a, x) = Gamma(0, x) (1 + O(a ln x)), which spares Arb 1000 bits.
        return _upper_from_arb(arb(0), x, bits) / x**a
    return _upper_from_arb(a, x, bits)


def _legendre_fraction(a: arb, x: arb, bits: int) -> arb:
    """DLMF 8.9.2, contracted and summed as the differences of its convergents."""
    tolerance = 2.0 ** -(bits + 8)
    first = denominator = x + 1 - a
    quotient = 1 / first
    term = total = arb(1)
    k = 0
    while abs(float(term)) > tolerance:
        k += 1
        denominator += 2
        correction = (k - a) * k * quotient
        quotient = 1 / (denominator - correction)
        term *= correction * quotient
        total += term
    return total / first


def _upper_from_arb(a: arb, x: arb, bits: int) -> arb:
    # Arb subtracts from Gamma(a), and so loses the bits of 1/a and of e^x.
    lost = max(-math.frexp(float(a))[1], 0) + int(1.5 * min(float(x), 16))
    precision = max(ctx.prec, bits + lost + 16)
    while precision < 1 << 14:
        with ctx.workprec(precision):
            value = x.gamma_upper(a)
        if value.rel_accuracy_bits() >= bits:
            return value * (x - a * x.log()).exp()
        precision *= 2
    raise ArithmeticError(f"Arb cannot evaluate Gamma({a}, {x})")
