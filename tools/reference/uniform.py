"""Temme's uniform expansion (DLMF 8.12) to any precision, for large a near x.

With eta^2 / 2 = x/a - 1 - ln(x/a) and f_0(eta) = eta / (x/a - 1), integration by
parts gives g_k = (f_k - f_k(0)) / eta and f_(k+1) = g_k', and then

    Q / D = Gamma*(a) sqrt(pi a / 2) erfcx(eta sqrt(a/2)) + sum of g_k(eta) / a^k,

where Gamma*(a) = sum of f_k(0) / a^k. P / D has the opposite sign on erfcx's argument
and on the sum.
"""

import math
from functools import cache
from itertools import count

from flint import arb, arb_poly, ctx, fmpq

from tools.reference.series import upper_factor

# Enough for 140 bits at a = 64 and |eta| = 1; `_truncated_series` checks it.
_TAYLOR_TERMS = 140


def smaller_tail_factor(a: arb, x: arb, bits: int) -> arb:
    """P / D for x <= a, else Q / D; for a >= 64 and a/2 <= x <= 2a."""
    excess = (x - a) / a
    eta_size = (2 * (excess - excess.log1p())).nonnegative_part().sqrt()
    eta = eta_size if x > a else -eta_size
    polynomials, stirling = _truncated_series(
        bits,
        min(math.frexp(float(a.sqrt()))[1] * 2 - 2, 2 * bits),
        max(math.frexp(float(eta_size) + 2.0**-32)[1], -32),
    )
    inverse = 1 / a
    total = arb(0)
    for polynomial in reversed(polynomials):
        total = total * inverse + polynomial(eta)
    root = (a / 2).sqrt()
    leading = stirling(inverse) * root * _erfcx_times_root_pi(eta_size * root, bits)
    return leading + total if x > a else leading - total


def _erfcx_times_root_pi(y: arb, bits: int) -> arb:
    if y > 5:
        return y * upper_factor(arb(0.5), y * y, bits)
    return y.erfc() * (y * y).exp() * arb.const_sqrt_pi()


@cache
def _taylor_coefficients() -> list[fmpq]:
    """Of f_0, from those of x/a - 1, which satisfy m m' = eta (1 + m)."""
    excess = [fmpq(0), fmpq(1)]
    for n in range(2, _TAYLOR_TERMS + 1):
        products = sum(j * excess[j] * excess[n + 1 - j] for j in range(2, n))
        excess.append((excess[n - 1] - products) / (n + 1))
    result = [fmpq(1)]
    for n in range(1, _TAYLOR_TERMS):
        result.append(-sum(excess[j + 1] * result[n - j] for j in range(1, n + 1)))
    return result


@cache
def _truncated_series(
    bits: int, log2_a: int, log2_eta: int
) -> tuple[list[arb_poly], arb_poly]:
    """The g_k and Gamma*'s series, for a >= 2^log2_a and |eta| <= 2^log2_eta."""

    def matters(coefficient: fmpq, k: int, n: int) -> bool:
        size = coefficient.p.bit_length() - coefficient.q.bit_length()
        return bool(size - k * log2_a + n * log2_eta > -(bits + 6))

    f = _taylor_coefficients()
    polynomials, stirling = [], []
    with ctx.workprec(bits + 32):
        for k in count():
            stirling.append(arb(f[0]))
            g = f[1:]
            length = max(
                (n + 1 for n, c in enumerate(g) if matters(c, k, n)), default=0
            )
            if length > len(g) - 2:
                raise ArithmeticError(f"too few Taylor terms for {bits} bits")
            if length == 0:
                break
            polynomials.append(arb_poly([arb(c) for c in g[:length]]))
            f = [n * c for n, c in enumerate(g)][1:]
        return polynomials, arb_poly(stirling)
