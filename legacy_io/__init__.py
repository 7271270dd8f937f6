"""Run archived card decks, and hold their reports against scanned printouts. See docs/python.md."""

from pathlib import Path as _Path

__version__ = "1.0.0"

# Imported from a checkout, models/, templates/, decks/ and expected/ lie beside this package, not in it.
if not (_Path(__file__).parent / "models").is_dir():
    __path__.append(str(_Path(__file__).parent.parent))
