"""Whether each number and word of the report is confirmed, damaged or different."""
