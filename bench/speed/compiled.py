"""An array inside `numba.njit`, beside the same call from Python."""

import warnings
from collections.abc import Callable
from functools import partial
from importlib.util import find_spec
from typing import Any

import numpy as np

import incgam
from bench.pages import table
from bench.speed.timing import Settings, figure, nanoseconds_each


def _calling(public: Any) -> Callable[..., Any]:
    return lambda a, x: public(a, x)


def compiled(settings: Settings) -> str:
    if find_spec("numba") is None:
        return "Numba is not installed."
    import numba

    rng = np.random.default_rng(0)
    a = rng.uniform(0.5, 50, settings.size)
    x, p = rng.gamma(a), rng.random(settings.size)
    side, rows = int(settings.size**0.5), settings.size // 4
    cases: list[tuple[str, str, tuple[Any, Any], bool]] = [
        ("P", "two arrays", (a, x), False),
        ("P", "one shape", (2.5, x), False),
        ("P", "float32", (a.astype("f"), x.astype("f")), False),
        ("P", "a column and a row", (a[:side, None], x[:side]), False),
        ("P", "rows of 4", (a[:4], x[: 4 * rows].reshape(rows, 4)), False),
        ("P", "`parallel=True`", (a, x), True),
        ("chdtrc", "integers", (np.ceil(2 * a).astype(int), 2 * x), False),
        ("gammaincinv", "two arrays", (a, p), False),
    ]
    lines = []
    for name, label, arguments, parallel in cases:
        plain = _calling(getattr(incgam, name))
        jitted = numba.njit(plain, parallel=parallel)
        # Numba remarks that it found no loop of its own to run in parallel.
        with warnings.catch_warnings(action="ignore"):
            size = jitted(*arguments).size
        calls = {each: partial(each, *arguments) for each in (plain, jitted)}
        times = nanoseconds_each(calls, size, settings.repeats)
        ratio = f"{times[jitted] / times[plain]:.2f}"
        lines.append([f"`{name}`, {label}", *map(figure, times.values()), ratio])
    return table(["Call", "From Python, ns", "In `njit`, ns", "Ratio"], lines)
