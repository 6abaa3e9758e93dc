"""Means under the gamma density, in u = ln(t / x) from a start x.

A derivative in a is such a mean, and a quadrature of it has nothing to cancel.
"""

from collections.abc import Callable, Sequence
from functools import cache
from math import factorial

import numpy as np

from incgam_ufunc._bridges.autodiff.arrays import Array

Weights = Callable[[Array], Sequence[Array]]

_EXP_REST = [1 / factorial(n) for n in range(13, 1, -1)]  # enough for |u| < 1/4
_NEGLIGIBLE = 50  # The integral ends where the density has fallen by e^50.
_ROWS = 256  # at a time, so that the table of nodes stays in the cache


@cache
def gauss_legendre(count: int) -> tuple[Array, Array]:
    """Nodes and weights on [0, 1]."""
    nodes, weights = np.polynomial.legendre.leggauss(count)
    return (nodes + 1) / 2, weights / 2


def are_close(a: Array, x0: Array, x1: Array) -> Array:
    """Whether the density changes so little between the ends that 8 nodes do."""
    return np.abs(x1 - x0) * (2 + np.abs(x0 - a) + np.sqrt(a)) < 0.5 * x0


def log_ratio(end: Array, x: Array) -> Array:
    """The u of `end`."""
    ratio = end / x
    in_range = (ratio > 1e-300) & (ratio < 1e300)
    far = np.where(in_range, np.log(ratio), np.log(end) - np.log(x))
    return np.where(np.abs(ratio - 1) < 0.5, np.log1p((end - x) / x), far)


def log_height(a: Array, x: Array, u: Array) -> Array:
    """ln of the density of u over that at 0, which is a u - x (e^u - 1)."""
    near = (a - x) * u - x * u * u * np.polyval(_EXP_REST, u)
    half = np.exp(u / 2)  # e^u may overflow beside a subnormal x
    return np.where(np.abs(u) < 0.25, near, a * u - (x * half * half - x))


def _means(a: Array, x: Array, u: Array, shares: Array, weights: Weights) -> Array:
    """From a row of nodes for each element."""
    exponent = log_height(a[:, None], x[:, None], u)
    mass = shares * np.exp(exponent - exponent.max(1, keepdims=True))
    return np.array([(mass * each).sum(1) for each in weights(u)]) / mass.sum(1)


def falling_means(a: Array, x: Array, span: Array, weights: Weights) -> Array:
    """The means of the `weights` for 0 <= u <= span, given a <= 1 or a <= x.

    The density may be level for hundreds of units and then drop within one, where
    t passes 1. So the nodes crowd towards the far end, as a hyperbolic sine does.
    """
    rise = _NEGLIGIBLE + np.sqrt(2 * _NEGLIGIBLE) * np.sqrt(x)
    cliff = np.where(x > 1, np.log1p(rise / x), np.log(rise + x) - np.log(x))
    span = np.minimum(np.minimum(span, cliff), _NEGLIGIBLE / np.maximum(x - a, 0))
    nodes, shares = gauss_legendre(64)
    blocks = []
    for start in range(0, a.size, _ROWS):
        rows = slice(start, start + _ROWS)
        angle = np.arcsinh(span[rows, None] / 4) * nodes
        u = span[rows, None] - 4 * np.sinh(angle)
        blocks.append(_means(a[rows], x[rows], u, shares * np.cosh(angle), weights))
    return np.concatenate(blocks, axis=1)
