"""Bytes to cards, cards to values, and back."""
