"""Reading a page's type."""
