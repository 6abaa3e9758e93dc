"""True first and second partial derivatives of the differentiable functions.

They are central differences in Arb, and so share no formula with the rules.
"""

import math
from collections.abc import Callable
from functools import cache, partial
from itertools import combinations_with_replacement, product

from flint import arb, ctx

from tools.reference.derivatives import composed
from tools.reference.series import LARGE_SHAPE
from tools.reference.tails import log_prefactor, tails

_STEP = 2.0**-40  # of the distance in which a function changes


def true_partials(name: str, *point: float, root: float = 0) -> dict[str, float]:
    """By the sorted positions of the arguments. An inverse needs a rough `root`.

    An end at 0 or infinity is held fixed, and has no entries.
    """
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
    shape = -point[0] if name.startswith("exp") else point[0]
    bits = 140 if shape >= LARGE_SHAPE - 3 else 600
    sizes = [abs(x) for x in point if math.isfinite(x)]
    with ctx.workprec(bits + 100 + math.frexp(max(1, root, *sizes))[1]):
        function = _function(name, bits, root)
        steps = _steps(name, point)
        moving = [i for i, step in enumerate(steps) if step > 0]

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
            for positions in combinations_with_replacement(moving, order)
        }


def _steps(name: str, point: tuple[float, ...]) -> list[arb]:
    return [
        arb(2) ** math.frexp(scale)[1] * _STEP if 0 < scale < math.inf else arb(0)
        for scale in _scales(name, point)
    ]


def _scales(name: str, point: tuple[float, ...]) -> list[float]:
    """The distance in each argument over which the function changes."""
    if name.startswith("exp"):
        orders = [0 if name == "expn" else 1] * (len(point) - 1)
        return [*orders, min(point[-1], 1)]
    a = point[0]
    scales = [abs(x) / (1 + math.sqrt(a)) for x in point]
    if name in ("Pinv", "Qinv"):
        return [a / 8, min(point[1], 1 - point[1])]
    if name in ("logPinv", "logQinv"):
        return [a / 8, -point[1]]
    if name.startswith("normal_score"):
        # p_zero is differenced through 0, by much less than the mass beside it.
        z = point[1] if name.endswith("inv") else composed.rough_score(*point)
        room = min(math.erfc(-z / math.sqrt(2)), 1 - point[2])
        return [scales[0], 1 if name.endswith("inv") else scales[1], room]
    if name in ("log_interval", "interval_inv"):
        x0, x1, *shares = point[1:]
        ends = [
            min(scale, x1 - x0, x / (1 + abs(x - a))) if x < math.inf else 0
            for scale, x in zip(scales[1:3], (x0, x1), strict=True)
        ]
        return [scales[0], *ends, *(min(p, 1 - p) for p in shares)]
    return scales


def _function(name: str, bits: int, root: float) -> Callable[..., arb]:
    lower = "P" in name
    if name in composed.FUNCTIONS:
        return partial(composed.FUNCTIONS[name], bits)
    if name in composed.TARGETS:

        def solve(a: arb, *rest: arb) -> arb:
            log_tail, is_lower = composed.TARGETS[name](bits, a, *rest)
            return _root(a, log_tail, is_lower, bits, root)

        return solve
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
