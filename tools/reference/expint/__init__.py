"""The exponential integrals."""
