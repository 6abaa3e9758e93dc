"""Report what was chosen at import."""

import platform

import numpy as np

from incgam_ufunc import _builds
from incgam_ufunc._calling.threads import usable_cores
from incgam_ufunc._ufuncs import __version__


def show_config() -> None:
    """Print the build in use, and the facts that a bug report needs.

    The build is the fastest that the CPU can run, unless the environment variable
    ``INCGAM_SIMD`` names another before the import.

    Examples
    --------
    >>> import incgam
    >>> incgam.show_config()  # doctest: +ELLIPSIS
    incgam ...
    build: ...
    """
    reason = "forced by INCGAM_SIMD" if _builds.FORCED else "the fastest for this CPU"
    print(f"incgam {__version__}")
    print(f"build: {_builds.VECTOR.name} ({reason})")
    print(f"cores for workers=-1: {usable_cores()}")
    print(f"NumPy {np.__version__}, Python {platform.python_version()}")
    print(f"platform: {platform.system()} {platform.machine()}")
