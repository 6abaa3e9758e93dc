"""Make ufuncs pickle by their public names."""

import copyreg
from pkgutil import resolve_name
from typing import Any

import numpy as np

import incgam_ufunc._calling.released  # noqa: F401  So that older pickles load.

PUBLIC_MODULE = "incgam_ufunc"

_without_module: set[np.ufunc] = set()
_reduce_other = copyreg.dispatch_table[np.ufunc]


def publish(ufunc: np.ufunc) -> np.ufunc:
    """Record that `ufunc.__name__`, dotted or not, finds the ufunc in the package."""
    try:
        ufunc.__module__ = PUBLIC_MODULE
    except AttributeError:
        # Before NumPy 2.2 a ufunc cannot carry its module, and pickle would name
        # whichever loaded module it first finds the ufunc in.
        _without_module.add(ufunc)
        copyreg.pickle(np.ufunc, _reduce)
    return ufunc


def _reduce(ufunc: np.ufunc) -> Any:
    if ufunc in _without_module:
        return resolve_name, (f"{PUBLIC_MODULE}:{ufunc.__name__}",)
    return _reduce_other(ufunc)
