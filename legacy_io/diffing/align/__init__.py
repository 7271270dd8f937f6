"""Which piece of the scan stands for which token of the report."""
