"""One case, varied."""
