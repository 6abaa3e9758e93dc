"""The incomplete gamma ratios as NumPy ufuncs: the short name of `incgam_ufunc`."""

from incgam_ufunc import *  # noqa: F403
from incgam_ufunc import __all__ as __all__
from incgam_ufunc import __version__ as __version__
