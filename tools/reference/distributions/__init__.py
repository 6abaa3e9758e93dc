"""SciPy's distribution functions, their inverses, and the Poisson quantiles."""
