"""Pickles of version 1.1 look for these names here."""

from incgam_ufunc._bridges.scipy.patch import Patch, patch_scipy, unpatch_scipy

__all__ = ["Patch", "patch_scipy", "unpatch_scipy"]
