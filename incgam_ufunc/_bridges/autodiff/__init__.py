"""The derivative rules, and what hands them to PyTorch and to JAX."""
