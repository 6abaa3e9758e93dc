"""`gamma.fit` with a fixed location, by `gamma_fit`."""

from functools import wraps
from math import inf
from typing import Any

import numpy as np

from incgam_ufunc._bridges.scipy.elementwise import Formula
from incgam_ufunc._catalog.fit import gamma_fit
from incgam_ufunc._screen import as_floats

# With a fixed location, SciPy ignores the guesses and the optimizer.
_KEYWORDS = {"floc", "loc", "scale", "optimizer", "method"}


def fit_method(scipys: Formula) -> Formula:
    """Return SciPy's method, but for the likelihood with a free shape and scale."""

    @wraps(scipys)
    def fit(self: Any, data: Any, *args: Any, **kwds: Any) -> Any:
        method = kwds.get("method", "mle")
        is_likelihood = isinstance(method, str) and method.lower() == "mle"
        if (
            is_likelihood
            and kwds.keys() <= _KEYWORDS
            and as_floats((kwds.get("floc"),))
        ):
            estimate = _estimate(np.asarray(data), kwds["floc"])
            if estimate:
                return estimate
        return scipys(self, data, *args, **kwds)

    return fit


def _estimate(data: Any, floc: Any) -> tuple[float, Any, Any] | None:
    """Return None wherever SciPy has an exception to raise or a rule of its own."""
    if data.dtype.char not in "ilqfd" or data.size < 2:
        return None
    if not (data.min() > floc and data.max() < inf):
        return None
    excess = (data - floc if floc else data).ravel()
    shape, scale, _ = vars(gamma_fit)["ufunc"](excess.astype(np.float64, copy=False))
    if not shape < inf:
        return None
    return float(shape), floc, np.float32(scale) if excess.dtype.char == "f" else scale
