"""The incomplete gamma ratios, their inverses and their relatives, as NumPy ufuncs.

`P`, `Q`, `Pinv`, `Qinv` and the like are functions over a ufunc that add dtype
handling, ``strict=`` and ``workers=``. SciPy's names, such as `gammainc`, are the bare
ufuncs. ``import incgam`` and ``import incgam_ufunc`` give the same objects.
"""

import pkgutil as _pkgutil

# In a checkout this folder hides the installed one, which has the compiled modules.
__path__ = _pkgutil.extend_path(__path__, __name__)

from incgam_ufunc._config import show_config
from incgam_ufunc._distributions import (
    chdtr,
    chdtrc,
    chdtri,
    gdtr,
    gdtrc,
    gdtrix,
    pdtr,
    pdtrc,
)
from incgam_ufunc._functions import (
    PQ,
    D,
    P,
    Pinv,
    Pinv_a,
    PQinv,
    Pscaled,
    Q,
    Qinv,
    Qinv_a,
    Qscaled,
    dP_da,
    dP_dx,
    gammastar,
    interval,
    inverfc,
    logP,
    logPinv,
    logQ,
    logQinv,
    lower,
    upper,
)
from incgam_ufunc._ufuncs import __version__ as __version__

gammainc = P.ufunc
gammaincc = Q.ufunc
gammaincinv = Pinv.ufunc
gammainccinv = Qinv.ufunc
log_gammainc = logP.ufunc
log_gammaincc = logQ.ufunc

__all__ = [
    "PQ",
    "D",
    "P",
    "PQinv",
    "Pinv",
    "Pinv_a",
    "Pscaled",
    "Q",
    "Qinv",
    "Qinv_a",
    "Qscaled",
    "chdtr",
    "chdtrc",
    "chdtri",
    "dP_da",
    "dP_dx",
    "gammainc",
    "gammaincc",
    "gammainccinv",
    "gammaincinv",
    "gammastar",
    "gdtr",
    "gdtrc",
    "gdtrix",
    "interval",
    "inverfc",
    "logP",
    "logPinv",
    "logQ",
    "logQinv",
    "log_gammainc",
    "log_gammaincc",
    "lower",
    "pdtr",
    "pdtrc",
    "show_config",
    "upper",
]
