"""The functions of Temme's variable eta, where eta^2 / 2 = lambda - 1 - ln lambda."""

from functools import cache

from mpmath import mp

from .fitting import Real


@cache
def lambda_of(eta: Real) -> Real:
    """x / a, above 1 for positive eta."""
    return -mp.lambertw(-mp.exp(-1 - eta**2 / 2), -1 if eta > 0 else 0).real


def jacobian(eta: Real) -> Real:
    """f = eta / (lambda - 1) = d ln lambda / d eta."""
    return eta / (lambda_of(eta) - 1)


def inversion_term(order: int, eta: Real) -> Real:
    """epsilon_order in eta = eta_0 + sum of epsilon_j(eta_0) / a^j.

    The closed forms come from matching powers of 1/a in
    ln f(eta + e) + ln(1 + e') - ln Gamma*(a) = a e (eta + e / 2).
    """
    f = jacobian(eta)
    u, v, w, z = mp.log(f), f * f, f * (f + eta), eta * eta
    if order == 1:
        return u / eta
    if order == 2:
        return (1 - z / 12 - w - w * u - u**2 / 2) / eta**3
    if order == 3:
        return (
            u**3 / 2
            + u**2 * w * (w + v + 2) / 2
            + u * (w * (2 * w + v + 1) + z / 12 - 1)
            + w * (5 * w / 2 + v + z / 12 - 1)
            - 2.5
        ) / eta**5
    free = 11 * v**2 + 110 * v * w + 93 * w**2 + 2 * z * (w + v) - 12 * v - 18 * w
    linear = 12 * w * (v**2 + 9 * v * w + 7 * w**2) + z * w * (w + v + 2)
    square = 4 * w * (v**2 + 8 * v * w + 5 * w**2 + 2 * v + 5 * w + 3)
    cube = w * (v**2 + 5 * v * w + 2 * w**2 + 3 * v + 3 * w + 9)
    return (
        5 * u**4 / 8
        + u**3 * cube / 6
        + u**2 * (square + z - 12) / 8
        + u * (linear + 30 * w**2 - 24 * w - 30) / 12
        + w * (free + z - 42) / 12
        - z**3 / 360
        + z**2 / 288
        - z / 12
        - mp.mpf(71) / 6
    ) / -(eta**7)
