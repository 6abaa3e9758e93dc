"""P, Q and their relatives."""
