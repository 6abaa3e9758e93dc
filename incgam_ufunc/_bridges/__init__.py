"""Other systems' entry points, each read from the catalog."""
