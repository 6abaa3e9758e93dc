"""The experiments of the paper, rerun: ``python -m bench.paper --help``."""
