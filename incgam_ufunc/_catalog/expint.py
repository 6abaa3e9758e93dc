"""The table of the exponential integrals."""
