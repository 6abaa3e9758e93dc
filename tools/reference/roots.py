"""Inverses of P and Q in either argument, by a bracketed Newton iteration on logs.

A guess only saves time: the iteration stops on its own residual, so a wrong guess
gives the same root.
"""

import math
from collections.abc import Callable
from typing import NamedTuple

from flint import arb

from tools.reference.tails import tails

_TOLERANCE = 2.0**-66
# Roots beyond these round to zero, even over gdtrix's smallest rate, and to infinity.
_SMALLEST = arb(2) ** -2200
_LARGEST = arb(2) ** 1025


class Target(NamedTuple):
    """The logarithm of the smaller tail, and which tail that is."""

    lower: bool
    log_ratio: arb


class _Residual(NamedTuple):
    """A function that rises with z, its slope in ln z, and a bound on f'' / f'."""

    value: arb
    slope: arb
    curvature: float


def target_from_log(lower: bool, log_ratio: arb) -> Target:
    if log_ratio < -math.log(2):
        return Target(lower, log_ratio)
    return Target(not lower, (-log_ratio.expm1()).log())


def solve_for_x(a: arb, target: Target, guess: float, bits: int) -> arb:
    sign = 1 if target.lower else -1

    def residual(x: arb) -> _Residual:
        point = tails(a, x, bits)
        slope = a / point.scaled(target.lower)
        value = sign * (point.log_ratio(target.lower) - target.log_ratio)
        return _Residual(value, slope, 1 + abs(float(a - x)) + float(slope))

    if not 0 < guess < math.inf:
        # P <= x^a / Gamma(1 + a) gives a lower bound, which is close for small roots.
        log_p = target.log_ratio if target.lower else (-target.log_ratio.exp()).log1p()
        start = ((log_p + (a + 1).lgamma()) / a).max(arb(-800)).exp()
        return _solve(residual, start.max(a) if 10 * start > a else start)
    return _solve(residual, arb(guess))


def solve_for_a(x: arb, target: Target, guess: float, bits: int) -> arb:
    sign = -1 if target.lower else 1

    def residual(a: arb) -> _Residual:
        step = 2.0**-32 / (1 + a.sqrt())
        here = tails(a, x, bits).log_ratio(target.lower)
        beside = tails((a + a * step).mid(), x, bits).log_ratio(target.lower)
        slope = sign * (beside - here) / step
        return _Residual(sign * (here - target.log_ratio), slope, math.inf)

    return _solve(residual, arb(guess) if 0 < guess < math.inf else x + 1)


def _solve(residual: Callable[[arb], _Residual], start: arb) -> arb:
    low, high = _SMALLEST / 2, _LARGEST * 2
    z = start.mid().max(_SMALLEST).min(_LARGEST).mid()
    last_size = math.inf
    for _ in range(400):
        value, slope, curvature = residual(z)
        if value.mid() > 0:
            high = z
        else:
            low = z
        if high <= _SMALLEST or low >= _LARGEST or high - low < low * _TOLERANCE:
            return z
        step = (-value / slope).mid()
        size = abs(float(step))
        if size < _TOLERANCE or size * size * curvature < _TOLERANCE:
            return z * step.exp()
        z = (z * step.exp()).mid() if size < 0.9 * last_size else low
        last_size = size
        if not low < z < high:
            z = (low * high).sqrt().mid()
    raise ArithmeticError(f"no convergence from {start}")
