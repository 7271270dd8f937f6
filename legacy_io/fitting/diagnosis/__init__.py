"""Why a printout differs from a deck's report, and what it cannot confirm."""
