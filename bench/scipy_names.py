"""What SciPy calls incgam's functions."""

import numpy as np
from scipy import special

SCIPY_NAMES = {
    "P": "gammainc",
    "Q": "gammaincc",
    "Pinv": "gammaincinv",
    "Qinv": "gammainccinv",
}


def scipy_equivalent(name: str) -> np.ufunc | None:
    renamed = SCIPY_NAMES | {"inverfc": "erfcinv"}
    return getattr(special, renamed.get(name, name), None)
