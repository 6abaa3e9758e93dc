"""A method that cloudpickle stored under version 1.1's patch looks for this name."""

from typing import Any

import numpy as np


def _as_float64(value: Any) -> Any:
    return np.asarray(value, np.float64)
