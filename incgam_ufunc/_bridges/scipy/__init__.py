"""The patch of SciPy. Only `patch` may be imported without SciPy."""
