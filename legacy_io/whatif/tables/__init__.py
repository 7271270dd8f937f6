"""A CSV file or a workbook, from its bytes to the meaning of its columns and cells."""
