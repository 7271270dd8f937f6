"""The published sample decks."""
