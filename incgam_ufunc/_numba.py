"""Numba imports this name when it loads code that was cached under version 1.0."""
