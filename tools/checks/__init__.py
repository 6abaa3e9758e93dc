"""Checks too slow for `make test`; docs/platforms.md describes them."""
