"""The table of the noncentral chi-squared law."""
