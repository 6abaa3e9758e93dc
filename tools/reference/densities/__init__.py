"""The gamma log-density, and the noncentral chi-squared density."""
