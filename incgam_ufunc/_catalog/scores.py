"""The table of the normal scores."""
