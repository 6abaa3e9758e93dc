"""The mass and the quantile of the truncated law."""
