"""What the tests of both frameworks share."""

import re
from pathlib import Path

import numpy as np

import incgam
from tools.reference.derivatives.partials import true_partials

A = [0.4, 3.0, 30.0]
X = [0.7, 5.0, 26.0]
# Three ordinary points for each function, with a row for each argument.
POINTS = {
    **{name: np.array([A, X]) for name in ("P", "Q", "logP", "logQ", "logD")},
    **{name: np.array([A, [0.3, 0.9, 0.1]]) for name in ("Pinv", "Qinv")},
    **{name: np.array([A, [-0.2, -3, -1]]) for name in ("logPinv", "logQinv")},
    "interval": np.array([A, X, [2.0, 5.01, 20.0]]),
    "log_density": np.array([A, X]),
    "normal_score": np.array([A, X, [0.1, 0.7, 0.2]]),
    "normal_score_inv": np.array([A, [-0.5, 2, 0.3], [0.1, 0.7, 0.2]]),
    "log_interval": np.array([A, X, [2.0, 5.1, 40.0]]),
    "interval_inv": np.array([A, X, [2.0, 5.1, 40.0], [0.3, 0.9, 0.1]]),
    **{name: np.array([[-1.5, 1, 9.5], X]) for name in ("expint", "expint_scaled")},
    "exp1": np.array([X]),
}
# The frameworks treat all rules alike, so their slow checks take one of each kind.
KINDS = ["P", "logQ", "Pinv", "logQinv", "interval", "logD", "interval_inv", "exp1"]
ALIASES = {
    "gammainc": "P",
    "gammaincc": "Q",
    "gammaincinv": "Pinv",
    "gammainccinv": "Qinv",
    "log_gammainc": "logP",
    "log_gammaincc": "logQ",
}


def true_derivatives(name, point):
    """The gradient and the Hessian."""
    root = float(getattr(incgam, name)(*point)) if name.endswith("inv") else 0
    found = true_partials(name, *map(float, point), root=root)
    keys = "0123"[: len(point)]
    hessian = [[found[min(i + j, j + i)] for j in keys] for i in keys]
    return np.array([found[i] for i in keys]), np.array(hessian)


def run_page(framework):
    """Run the framework's block of docs/autodiff.md, and check the value it shows."""
    page = (Path(__file__).parents[3] / "docs/autodiff.md").read_text(encoding="utf-8")
    (code,) = re.findall(rf"```python\n(import {framework}\n.*?)```", page, re.DOTALL)
    namespace = {}
    exec(code, namespace)
    name, whole, digits = re.search(r"(\w+) = .*# (-?\d+)\.(\d+)\n$", code).groups()
    assert f"{float(namespace[name]):.{len(digits)}f}" == f"{whole}.{digits}"
