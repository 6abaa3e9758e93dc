"""The paper's worked example: one high-order Newton step at a = p = 1/2."""

import math

import mpmath

import incgam
from bench.pages import table

A = P = 0.5
PRINTED = {
    "Start x₀ = (p Γ(1+a))^(1/a)": "0.19634954",
    "P(a, x₀) − p": "-0.03088405",
    "Step h, to fourth order": "0.03111855",
    "x₁ = x₀ + h": "0.227468092",
    "P(a, x₁) − p": "-1.12e-7",
}


def paper_step(a: float, x: float, residual: float) -> float:
    w = -residual / incgam.dP_dx(a, x)
    b = a - 1
    g2 = (x - b) / (2 * x)
    g3 = (2 * x**2 + b * (2 * a - 1 - 4 * x)) / (6 * x**2)
    cubic = 18 * x**2 - (18 * a - 11) * x + (2 * a - 1) * (3 * a - 1)
    g4 = (6 * x**3 - b * cubic) / (24 * x**3)
    return float(w * (1 + w * (g2 + w * (g3 + w * g4))))


def recomputed() -> dict[str, float]:
    start = (P * math.gamma(1 + A)) ** (1 / A)
    residual = float(incgam.P(A, start)) - P
    step = paper_step(A, start, residual)
    values = start, residual, step, start + step, float(incgam.P(A, start + step)) - P
    return dict(zip(PRINTED, values, strict=True))


def beside_the_paper() -> str:
    rows = [[name, PRINTED[name], f"{x:.10g}"] for name, x in recomputed().items()]
    with mpmath.workdps(30):
        root = mpmath.nstr(mpmath.erfinv(P) ** 2, 20)
    return (
        f"{table(['', 'Paper', 'Recomputed'], rows)}\n\n"
        f"`Pinv(0.5, 0.5)` returns {incgam.Pinv(A, P)}; the root is {root}."
    )
