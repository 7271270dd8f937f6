"""Many jobs, into a folder."""
