"""The true values of the distribution forms, for their arguments exactly as given."""

import math
from collections.abc import Callable

from flint import arb, ctx

from tools.reference.roots import Target, solve_for_a, solve_for_x, target_from_log
from tools.reference.tails import tails

_BITS = 76
_LOWER, _UPPER = True, False


def true_value(name: str, *arguments: float, guess: float = math.nan) -> arb:
    sizes = sorted(math.frexp(max(1, abs(value)))[1] for value in arguments)
    with ctx.workprec(_BITS + 60 + sum(sizes[-2:])):
        return _VALUES[name](*map(arb, arguments), guess)


def _ratio(lower: bool, a: arb, x: arb) -> arb:
    return tails(a, x, _BITS).ratio(lower)


def _target(lower: bool, ratio: arb) -> Target:
    return target_from_log(lower, ratio.log())


def _root(lower: bool, a: arb, ratio: arb, guess: float) -> arb:
    return solve_for_x(a, _target(lower, ratio), guess, _BITS)


def _shape(lower: bool, x: arb, ratio: arb, guess: float) -> arb:
    return solve_for_a(x, _target(lower, ratio), guess, _BITS)


def _count(lower: bool, mean: arb, ratio: arb, guess: float) -> arb:
    return (_shape(lower, mean, ratio, guess + 1).mid() - 1).ceil().max(arb(0))


_VALUES: dict[str, Callable[..., arb]] = {
    "chdtr": lambda v, x, _: _ratio(_LOWER, v / 2, x / 2),
    "chdtrc": lambda v, x, _: _ratio(_UPPER, v / 2, x / 2),
    "pdtr": lambda k, mean, _: _ratio(_UPPER, k.floor() + 1, mean),
    "pdtrc": lambda k, mean, _: _ratio(_LOWER, k.floor() + 1, mean),
    "gdtr": lambda rate, a, x, _: _ratio(_LOWER, a, rate * x),
    "gdtrc": lambda rate, a, x, _: _ratio(_UPPER, a, rate * x),
    "chdtri": lambda v, q, guess: 2 * _root(_UPPER, v / 2, q, guess / 2),
    "chdtriv": lambda p, x, guess: 2 * _shape(_LOWER, x / 2, p, guess / 2),
    "pdtri": lambda k, p, guess: _root(_UPPER, k.floor() + 1, p, guess),
    "pdtrik": lambda p, mean, guess: _shape(_UPPER, mean, p, guess + 1) - 1,
    "gdtrix": lambda rate, a, p, guess: _root(_LOWER, a, p, guess * float(rate)) / rate,
    "gdtria": lambda p, a, x, guess: _root(_LOWER, a, p, guess * float(x)) / x,
    "gdtrib": lambda rate, p, x, guess: _shape(_LOWER, rate * x, p, guess),
    "poisson_ppf": lambda p, mean, guess: _count(_UPPER, mean, p, guess),
    "poisson_isf": lambda q, mean, guess: _count(_LOWER, mean, q, guess),
}
