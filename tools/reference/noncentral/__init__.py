"""The noncentral chi-squared law."""
