"""incgam's functions for PyTorch: the short name of `incgam_ufunc.torch`."""

from incgam_ufunc.torch import *  # noqa: F403
from incgam_ufunc.torch import __all__ as __all__
