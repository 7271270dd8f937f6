"""The files that hold scans: PDFs, pictures and text."""
