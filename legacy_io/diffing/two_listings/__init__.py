"""A new listing against an old one. Neither has OCR errors, so whatever does not agree differs."""
