"""Where a page's rows and marks lie, before any of them is read."""
