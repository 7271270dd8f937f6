"""Cards to values, and back."""
