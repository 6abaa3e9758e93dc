"""Generator of every constant in the kernels: ``python -m tools.coefficients``."""
