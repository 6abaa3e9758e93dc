"""The table of the densities."""
