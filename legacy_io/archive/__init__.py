"""Bytes to the cards of each job: containers, encodings, records and job control."""
