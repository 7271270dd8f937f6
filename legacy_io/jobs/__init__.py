"""What a program is, and running it: one job, a batch, a sweep."""
