"""A case from its printout."""
