"""The derivatives in a."""
