"""The incomplete gamma ratios, their inverses and their relatives, as NumPy ufuncs.

`P`, `Q`, `Pinv`, `Qinv` and the like are functions over a ufunc that add dtype
handling, ``strict=`` and ``workers=``. SciPy's names, such as `gammainc`, are the bare
ufuncs. ``import incgam`` and ``import incgam_ufunc`` give the same objects.
"""

import pkgutil as _pkgutil

# In a checkout this folder hides the installed one, which has the compiled modules.
__path__ = _pkgutil.extend_path(__path__, __name__)

from incgam_ufunc._bridges.scipy.patch import patch_scipy, unpatch_scipy
from incgam_ufunc._calling.fit import GammaFit
from incgam_ufunc._calling.strict import DomainError
from incgam_ufunc._catalog import EXPORTS as _EXPORTS
from incgam_ufunc._catalog.fit import gamma_fit
from incgam_ufunc._config import show_config
from incgam_ufunc._ufuncs import __version__ as __version__

globals().update(_EXPORTS)
__all__ = ["DomainError", "patch_scipy", "show_config", "unpatch_scipy"]
__all__ += ["GammaFit", "gamma_fit"]
__all__ += _EXPORTS
