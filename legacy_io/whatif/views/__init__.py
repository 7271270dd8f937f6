"""A study for people: sentences, tables and charts, at a terminal, on a page, as a picture or as a workbook."""
