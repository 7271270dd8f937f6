"""A whole archive against its printouts: list the files, pair them, check each pair, and give an overview."""
