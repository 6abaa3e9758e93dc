"""The table of the truncated law."""
