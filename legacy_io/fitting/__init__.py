"""Which inputs a printout points to."""
