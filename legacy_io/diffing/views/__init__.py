"""A comparison for people to read."""
