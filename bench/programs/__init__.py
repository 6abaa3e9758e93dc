"""Other people's packages, unchanged, with and without `patch_scipy()`."""
