"""The noncentral tails at one point, for mu = df/2, lam = nc/2 and y = x/2.

The Poisson mixture is the definition. Where it has too many terms, df = 1 and 3 have
closed forms, and any other df takes the inverse Laplace transform along a straight
line. The tests hold the three against each other.
"""

from collections.abc import Callable

from flint import acb, arb, ctx

from tools.reference.tails import Tails, tails

BITS = 90
LAST_PEAK = 1000


def noncentral_tails(mu: arb, lam: arb, y: arb) -> Tails:
    """For exact arguments, at a precision of over BITS + log2 of the largest."""
    lower = y <= mu + lam
    if peak_of(mu, lam, y) < LAST_PEAK:
        tail = by_mixture(mu, lam, y, lower)
        if tail > 0.75:
            lower = not lower
            tail = by_mixture(mu, lam, y, lower)
    elif mu == 0.5 or mu == 1.5:
        tail = by_closed_form(mu, lam, y, lower)
    else:
        tail = by_transform(mu, lam, y, lower)
    if tail.rel_accuracy_bits() < BITS - 10:
        raise ArithmeticError(f"lost precision at mu = {mu}, lam = {lam}, y = {y}")
    return Tails(lower, tail.log(), arb(1))


def _saddle(mu: arb, lam: arb, y: arb) -> arb:
    """The q with lam q^2 + mu q = y."""
    return 2 * y / (mu + (mu * mu + 4 * lam * y).sqrt())


def peak_of(mu: arb, lam: arb, y: arb) -> arb:
    """Where the terms of the smaller tail's mixture are largest."""
    return (lam * _saddle(mu, lam, y)).mid()


def mixture_span(mu: arb, lam: arb, y: arb) -> tuple[int, int]:
    """The first and the last term that count."""
    peak = float(peak_of(mu, lam, y))
    reach = 12 * peak**0.5
    return max(int(peak - reach), 0), int(peak + reach) + 30


def by_mixture(mu: arb, lam: arb, y: arb, lower: bool) -> arb:
    """Each ratio comes from its neighbour, in the direction that only adds."""
    if lam.is_zero():
        return tails(mu, y, BITS).ratio(lower)
    first, last = mixture_span(mu, lam, y)
    start = last if lower else first
    central = tails((mu + start).mid(), y, BITS)
    ratio, step = central.ratio(lower), central.log_d.exp()
    weight = (start * lam.log() - lam - arb(start + 1).lgamma()).exp()
    total = weight * ratio
    if lower:
        for n in range(last, first, -1):
            step *= (mu + n) / y
            ratio += step
            weight *= n / lam
            total += weight * ratio
    else:
        for n in range(first + 1, last + 1):
            ratio += step
            step *= y / (mu + n)
            weight *= lam / n
            total += weight * ratio
    return total


def _erfc(z: arb) -> arb:
    """Arb's own gives up on a vast argument."""
    if z < 1e3:
        return z.erfc()
    return (-z * z).exp() * (z * z).hypgeom_u(0.5, 0.5) / arb.pi().sqrt()


def by_closed_form(mu: arb, lam: arb, y: arb, lower: bool) -> arb:
    """The distance from the origin of a normal vector in one or three dimensions."""
    with ctx.workprec(3 * ctx.prec):
        near, far = y.sqrt() - lam.sqrt(), y.sqrt() + lam.sqrt()
        beyond = _erfc(far) / 2
        if mu == 1.5:
            bumps = (-near * near).exp() - (-far * far).exp()
            beyond += bumps / (4 * arb.pi() * lam).sqrt()
        return _erfc(-near) / 2 - beyond if lower else _erfc(near) / 2 + beyond


def saddle_line(mu: arb, lam: arb, y: arb) -> tuple[arb, arb]:
    """The saddle point, and the width of the bell on the upright line through it."""
    q = _saddle(mu, lam, y)
    return (1 / q).mid(), (1 / (q * (mu + 2 * lam * q).sqrt())).mid()


def line_integral(
    mu: arb,
    lam: arb,
    y: arb,
    start: arb,
    width: arb,
    divisor: Callable[[acb], acb | int],
) -> arb:
    """The midpoint rule for exp(lam/s + y s - lam - y) s^-mu / divisor(s), upwards.

    What lies beyond the bell is of order exp(-peak).
    """
    step = width / 4
    total = arb(0)
    for node in range(56):
        s = acb(start, (step * (node + 0.5)).mid())
        total += ((lam / s + y * s - lam - y - mu * s.log()).exp() / divisor(s)).real
    return abs(total) * step / arb.pi()


def by_transform(mu: arb, lam: arb, y: arb, lower: bool) -> arb:
    """Through the saddle, or three widths from the pole if that is further."""
    saddle, width = saddle_line(mu, lam, y)
    start = saddle.max(1 + 3 * width) if lower else saddle.min(1 - 3 * width)
    return line_integral(mu, lam, y, start.mid(), width, lambda s: 1 - s)
