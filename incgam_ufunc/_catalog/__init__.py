"""What exists: one definition per function, and what makes its ufunc and docstring."""

# Importing a table enters its rows.
from incgam_ufunc._catalog import (  # noqa: F401
    central,
    densities,
    derivatives,
    distributions,
    expint,
    noncentral,
    poisson,
    scores,
    truncation,
)
from incgam_ufunc._catalog.factory import DEFINITIONS, EXPORTS

__all__ = ["DEFINITIONS", "EXPORTS"]
