"""The scanned sample output, and its known departures."""
