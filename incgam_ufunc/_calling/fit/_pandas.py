"""pandas: a Series gives numbers, and a DataFrame gives Series."""

from typing import Any

import numpy as np
import pandas as pd

from incgam_ufunc._calling.containers._pandas import _to_numpy
from incgam_ufunc._calling.fit.arrays import LABEL, Fit, axes_of, fit_array
from incgam_ufunc._calling.strict import DomainError


def apply(fit: Fit, data: Any, axis: Any, keepdims: bool) -> Any:
    if keepdims:
        raise TypeError("gamma_fit: pandas objects do not support keepdims=")
    if not hasattr(data, "to_numpy"):
        raise TypeError(
            f"gamma_fit cannot take a {type(data).__name__}; use its .apply"
        )
    if isinstance(axis, str):
        axis = {"index": 0, "columns": 1}.get(axis, axis)
    values = _to_numpy(data, LABEL) if data.shape[1:] != (0,) else np.empty(data.shape)
    try:
        results = fit_array(fit, values, axis, keepdims=False)
    except DomainError as error:
        labels = getattr(data, "axes", ())
        places = zip(("label", "column"), labels, error.violation.index, strict=False)
        error.violation.place = ", ".join(
            f"{name} {each[i : i + 1].tolist()[0]!r}"
            for name, each, i in places
            if i is not None
        )
        raise
    if results.shape.ndim == 0:
        return results
    (axis,) = axes_of(axis, 2)
    kept = data.axes[1 - axis]
    return [
        pd.Series(each, kept, name=name) for name, each in results._asdict().items()
    ]
