"""Near-minimax polynomial and rational fits in mpmath's working precision."""

from collections.abc import Callable, Sequence
from typing import Any

from mpmath import mp

Real = Any  # mpmath has no type annotations
Function = Callable[[Real], Real]


def chebyshev_nodes(low: Real, high: Real, count: int) -> list[Real]:
    """Zeros of T_count on [low, high]; an even count avoids the midpoint."""
    middle, radius = (mp.mpf(high) + low) / 2, (mp.mpf(high) - low) / 2
    return [middle + radius * mp.cospi((j + mp.mpf(0.5)) / count) for j in range(count)]


def horner(coefficients: Sequence[Real], x: Real) -> Real:
    """The polynomial with these coefficients, lowest power first."""
    total = mp.zero
    for coefficient in reversed(coefficients):
        total = total * x + coefficient
    return total


def least_squares(rows: Sequence[Sequence[Real]], values: Sequence[Real]) -> list[Real]:
    """Solve by the normal equations, which the working precision can afford."""
    columns = list(zip(*rows, strict=True))
    gram = mp.matrix([[mp.fdot(u, v) for v in columns] for u in columns])
    return list(mp.lu_solve(gram, mp.matrix([mp.fdot(u, values) for u in columns])))


def fit_polynomial(
    function: Function,
    low: Real,
    high: Real,
    tolerance: Real,
    weight: Function = lambda x: mp.one,
    count: int = 96,
) -> list[Real]:
    """The shortest least-squares polynomial with weight * |error| <= tolerance.

    It is built from polynomials orthogonal on `count` nodes (Forsythe's recurrence),
    so that each further degree costs one pass.
    """
    nodes = chebyshev_nodes(low, high, count)
    basis = [weight(x) for x in nodes]
    residual = [w * function(x) for w, x in zip(basis, nodes, strict=True)]
    previous_basis = [mp.zero] * len(nodes)
    powers: list[Real] = [mp.one]
    previous_powers: list[Real] = []
    previous_norm = mp.one
    fit: list[Real] = []
    while len(fit) < len(nodes) // 2:
        norm = mp.fdot(basis, basis)
        share = mp.fdot(basis, residual) / norm
        residual = [r - share * b for r, b in zip(residual, basis, strict=True)]
        fit = [c + share * p for c, p in zip([*fit, 0], powers, strict=True)]
        if max(map(abs, residual)) <= tolerance:
            return fit
        moved = [x * b for x, b in zip(nodes, basis, strict=True)]
        shift, damping = mp.fdot(moved, basis) / norm, norm / previous_norm
        basis, previous_basis = (
            _three_term(moved, basis, previous_basis, shift, damping),
            basis,
        )
        powers, previous_powers = (
            _three_term(
                [0, *powers], [*powers, 0], [*previous_powers, 0, 0], shift, damping
            ),
            powers,
        )
        previous_norm = norm
    raise ArithmeticError(f"no polynomial on [{low}, {high}] reaches {tolerance}")


def _three_term(
    moved: list[Real], current: list[Real], last: list[Real], shift: Real, damping: Real
) -> list[Real]:
    terms = zip(moved, current, last, strict=True)
    return [m - shift * c - damping * p for m, c, p in terms]


def fit_decaying_rational(
    function: Function, nodes: Sequence[Real], degree: int, tolerance: Real
) -> tuple[list[Real], list[Real]]:
    """Numerator of degree - 1 and denominator of degree, with |error| <= tolerance.

    Each pass solves the linearised problem, weighted by the last denominator.
    """
    values = [function(x) for x in nodes]
    scales = [(1 + x) ** degree for x in nodes]
    for _ in range(5):
        rows = [
            [x**j / scale for j in range(degree)]
            + [-value * x**j / scale for j in range(1, degree + 1)]
            for x, value, scale in zip(nodes, values, scales, strict=True)
        ]
        solution = least_squares(
            rows, [value / scale for value, scale in zip(values, scales, strict=True)]
        )
        numerator, denominator = solution[:degree], [mp.one, *solution[degree:]]
        scales = [horner(denominator, x) for x in nodes]
    error = max(
        abs(horner(numerator, x) / scale - value)
        for x, value, scale in zip(nodes, values, scales, strict=True)
    )
    if error > tolerance or min(denominator) <= 0:
        raise ArithmeticError(f"degree {degree} reaches only {mp.nstr(error, 3)}")
    return numerator, denominator
