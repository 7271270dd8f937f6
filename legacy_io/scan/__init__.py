"""Holding a report against a scan of the original printout."""
