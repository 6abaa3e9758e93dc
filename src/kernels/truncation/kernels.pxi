# The truncated gamma law.
