"""Measurements. Run each from the top of a clone, as in `python -m benchmarks.speed --help`."""
