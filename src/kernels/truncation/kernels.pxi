# The gamma law between two ends: its mass and its quantile.
# Uses: methods/direct, kernel, truncation/mass, truncation/quantile

if not SINGLE:
    row("interval", 3, 3, 1, NULL, tail_key, interval)
    row("log_interval", 3, 3, 1, NULL, tail_key, log_interval)
    row("interval_inv", 4, 4, 1, NULL, interval_inv_key, interval_inv)
