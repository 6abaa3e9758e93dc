"""True values of incgam's functions, and the inputs at which they are compared.

Only `ulps`, `bounds`, `table` and the samplers work without python-flint.
"""
