"""The table of the fit."""
