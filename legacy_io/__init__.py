"""Run archived card decks, and hold their reports against scanned printouts. See docs/python.md."""

from importlib import import_module as _import_module
from pathlib import Path as _Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from .api.comparing import diff
    from .api.reading import Cards, read
    from .api.recovering import recover
    from .api.running import Result, run
    from .api.samples import sample
    from .api.studies import solve, sweep
    from .api.transcribing import transcribe
    from .api.verifying import verify
    from .diffing.comparison import Comparison
    from .diffing.findings import Finding
    from .messages import DeckError, Message, Place
    from .paper.transcript import Transcript

__version__ = "1.2.0"
__all__ = [
    "Cards",
    "Comparison",
    "DeckError",
    "Finding",
    "Message",
    "Place",
    "Result",
    "Transcript",
    "diff",
    "read",
    "recover",
    "run",
    "sample",
    "solve",
    "sweep",
    "transcribe",
    "verify",
]

_HOMES = {
    ".messages": ("DeckError", "Message", "Place"),
    ".diffing.comparison": ("Comparison",),
    ".diffing.findings": ("Finding",),
    ".api.comparing": ("diff",),
    ".api.reading": ("Cards", "read"),
    ".api.recovering": ("recover",),
    ".api.running": ("Result", "run"),
    ".api.samples": ("sample",),
    ".api.studies": ("solve", "sweep"),
    ".api.transcribing": ("transcribe",),
    ".paper.transcript": ("Transcript",),
    ".api.verifying": ("verify",),
}

# Imported from a checkout, models/, templates/, decks/ and expected/ lie beside this package, not in it.
if not (_Path(__file__).parent / "models").is_dir():
    __path__.append(str(_Path(__file__).parent.parent))

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        """Imports on first use, so that a command loads only what it needs."""
        if name not in __all__:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        home = next(home for home, names in _HOMES.items() if name in names)
        return getattr(_import_module(home, __name__), name)

    def __dir__() -> list[str]:
        return [*__all__, "__version__"]
