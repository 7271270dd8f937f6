"""A diff from end to end: what is compared, by which judge, and what the differences point to."""
