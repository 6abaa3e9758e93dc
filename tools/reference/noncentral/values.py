"""The true values of the noncentral functions."""
