"""True first and second partial derivatives of the differentiable functions.

They are central differences in Arb, and so share no formula with the rules.
"""

import math
from collections.abc import Callable
from functools import cache
from itertools import combinations_with_replacement, product

from flint import arb, ctx

from tools.reference.series import LARGE_SHAPE
from tools.reference.tails import log_prefactor, tails

_STEP = 2.0**-40  # of the distance in which a function changes


def true_partials(name: str, *point: float, root: float = 0) -> dict[str, float]:
    """By the sorted positions of the arguments. An inverse needs a rough `root`."""
    found = _interval(*point) if name == "interval" else _differences(name, point, root)
    return {key: float(value.mid()) for key, value in found.items()}


def _interval(a: float, x0: float, x1: float) -> dict[str, arb]:
    """From each end apart, as one may swamp the other."""
    start, end = (_differences("P", (a, x), 0) for x in (x0, x1))
    return {
        "0": end["0"] - start["0"],
        "1": -start["1"],
        "2": end["1"],
        "00": end["00"] - start["00"],
        "01": -start["01"],
        "02": end["01"],
        "11": -start["11"],
        "12": arb(0),
        "22": end["11"],
    }


def _differences(name: str, point: tuple[float, ...], root: float) -> dict[str, arb]:
    # The uniform expansion has only so many terms; a tiny argument needs far more.
    bits = 140 if point[0] >= LARGE_SHAPE - 1 else 600
    with ctx.workprec(bits + 100 + math.frexp(max(1, root, *point))[1]):
        function = _function(name, bits, root)
        steps = _steps(name, point)

        @cache
        def value(*moves: int) -> arb:
            terms = zip(point, moves, steps, strict=True)
            return function(*((x + n * step).mid() for x, n, step in terms))

        def difference(positions: tuple[int, ...]) -> arb:
            total = arb(0)
            for signs in product((-1, 1), repeat=len(positions)):
                moves = [0] * len(point)
                for i, sign in zip(positions, signs, strict=True):
                    moves[i] += sign
                total += math.prod(signs) * value(*moves)
            return total / math.prod(2 * steps[i] for i in positions)

        return {
            "".join(map(str, positions)): difference(positions)
            for order in (1, 2)
            for positions in combinations_with_replacement(range(len(point)), order)
        }


def _steps(name: str, point: tuple[float, ...]) -> list[arb]:
    scales = [abs(x) / (1 + math.sqrt(point[0])) for x in point]
    if name in ("Pinv", "Qinv"):
        scales = [point[0] / 8, min(point[1], 1 - point[1])]
    elif name.endswith("inv"):
        scales = [point[0] / 8, -point[1]]
    return [arb(2) ** math.frexp(scale)[1] * _STEP for scale in scales]


def _function(name: str, bits: int, root: float) -> Callable[..., arb]:
    lower = "P" in name
    if name == "logD":
        return log_prefactor
    if name in ("logP", "logQ"):
        return lambda a, x: tails(a, x, bits).log_ratio(lower)
    if name in ("P", "Q"):
        return _ratio_less_a_constant(lower, bits)
    if name.startswith("log"):
        return lambda a, v: _root(a, v, lower, bits, root)
    return lambda a, v: _root(a, v.log(), lower, bits, root)


def _ratio_less_a_constant(lower: bool, bits: int) -> Callable[..., arb]:
    """Measured from the first point asked for, so that 1 swamps no tiny tail."""
    seen = []

    def rise(a: arb, x: arb) -> arb:
        seen.append(tails(a, x, bits))
        return seen[0].rise_to(seen[-1]) * (1 if lower else -1)

    return rise


def _root(a: arb, log_tail: arb, lower: bool, bits: int, guess: float) -> arb:
    """Newton's method in ln x, on the smaller tail."""
    other = (-log_tail.expm1()).log() if log_tail > -1 else (-log_tail.exp()).log1p()
    log_p = log_tail if lower else other
    u = arb(guess).log() if guess > 1e-300 else (log_p + (a + 1).lgamma()) / a
    if other < log_tail:
        log_tail, lower = other, not lower
    if a > 1e15 and abs(guess / a - 1) < 1e-6:  # the guess may be far out in a tail
        u = a.log() + (-1 if lower else 1) * (-2 * log_tail / a).sqrt()
    for _ in range(80):
        found = tails(a, u.exp().mid(), bits)
        step = (log_tail - found.log_ratio(lower)) * found.scaled(lower) / a
        u = (u + (step if lower else -step)).mid()
        if abs(float(step * (1 + a.sqrt()))) < 2.0 ** -(bits // 2 + 20):
            return u.exp()
    raise ArithmeticError(f"no root for a = {a}")
