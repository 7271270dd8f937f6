"""PDFs, pictures and OCR text to lines of text. Nothing here knows a report."""
