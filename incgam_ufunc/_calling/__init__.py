"""One call: dtypes, the domain check, threads and containers."""
