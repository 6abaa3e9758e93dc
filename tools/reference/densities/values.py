"""The true densities, for finite arguments in the domain."""

import math
from functools import lru_cache

from flint import arb, ctx

from tools.reference.noncentral.tails import (
    BITS,
    LAST_PEAK,
    line_integral,
    mixture_span,
    peak_of,
    saddle_line,
)
from tools.reference.tails import log_prefactor


def true_value(name: str, *arguments: float, guess: float = math.nan) -> arb:
    with ctx.workprec(BITS + 50 + math.frexp(max(1, *arguments))[1]):
        if name == "log_density":
            return _log_density(*map(arb, arguments))
        logarithm = _noncentral_log_density(*arguments)
        return logarithm if name == "ncx2_logpdf" else logarithm.exp()


def _log_density(a: arb, x: arb) -> arb:
    return log_prefactor(a, x) + (a / x).log()


@lru_cache(maxsize=1)
def _noncentral_log_density(x: float, df: float, nc: float) -> arb:
    point = arb(df) / 2, arb(nc) / 2, arb(x) / 2
    method = by_mixture if peak_of(*point) < LAST_PEAK else by_transform
    density = method(*point) / 2
    if density.rel_accuracy_bits() < BITS - 10:
        raise ArithmeticError(f"lost precision at x = {x}, df = {df}, nc = {nc}")
    return density.log()


def by_mixture(mu: arb, lam: arb, y: arb) -> arb:
    """The density in y, as a Poisson mixture of gamma densities."""
    if lam.is_zero():
        return _log_density(mu, y).exp()
    first, last = mixture_span(mu, lam, y)
    total = term = (log_prefactor(arb(first), lam) + _log_density(mu + first, y)).exp()
    for n in range(first, last):
        term *= lam * y / ((n + 1) * (mu + n))
        total += term
    return total


def by_transform(mu: arb, lam: arb, y: arb) -> arb:
    """The same, as an inverse Laplace transform."""
    return line_integral(mu, lam, y, *saddle_line(mu, lam, y), lambda s: 1)
