"""A report against a text. Nothing here runs a program."""
