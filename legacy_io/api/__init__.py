"""The Python interface. docs/python.md has examples."""
