"""The normal score and its inverse."""
