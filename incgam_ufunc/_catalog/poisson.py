"""The table of the Poisson quantiles."""
