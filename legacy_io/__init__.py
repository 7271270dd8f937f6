"""Run archived card decks, and hold their reports against scanned printouts.

`run` runs a deck, and `sample` gives one to try. `diff` holds its report against an old printout, and `verify` does so
for an archive. `recover` finds a lost deck, and `transcribe` reads one from paper. `sweep` and `solve` vary a case.
`read` and `Cards` read any other program's cards. To add a program, see `legacy_io.plugin`. All else is internal.
"""

from importlib import import_module as _import_module
from pathlib import Path as _Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from .api.comparing import diff
    from .api.reading import Cards, Reads, read
    from .api.recovering import recover
    from .api.running import Result, run
    from .api.samples import sample
    from .api.studies import solve, sweep
    from .api.transcribing import transcribe
    from .api.verifying import verify
    from .batch.verifying.results import FileAccount, PairResult, Verification
    from .diffing.account import Account, Ignored, Tally
    from .diffing.comparison import Comparison
    from .diffing.findings import Change, Departure, Diagnosis, Finding, Stretch, Suspect, Verdict
    from .diffing.tolerance import Tolerance
    from .fitting.recovery.marks import Mark
    from .fitting.recovery.recovered import RecoveredInput, Recovery
    from .messages import DeckError, Message, Place
    from .paper.transcript import Transcript

__version__ = "1.3.0"
__all__ = [
    "Account", "Cards", "Change", "Comparison", "DeckError", "Departure", "Diagnosis", "FileAccount", "Finding",
    "Ignored", "Mark", "Message", "PairResult", "Place", "Reads", "RecoveredInput", "Recovery", "Result", "Stretch",
    "Suspect", "Tally", "Tolerance", "Transcript", "Verdict", "Verification", "diff", "read", "recover", "run",
    "sample", "solve", "sweep", "transcribe", "verify",
]  # fmt: skip

_HOMES = {
    ".api.comparing": ("diff",),
    ".api.reading": ("Cards", "Reads", "read"),
    ".api.recovering": ("recover",),
    ".api.running": ("Result", "run"),
    ".api.samples": ("sample",),
    ".api.studies": ("solve", "sweep"),
    ".api.transcribing": ("transcribe",),
    ".api.verifying": ("verify",),
    ".batch.verifying.results": ("FileAccount", "PairResult", "Verification"),
    ".diffing.account": ("Account", "Ignored", "Tally"),
    ".diffing.comparison": ("Comparison",),
    ".diffing.findings": ("Change", "Departure", "Diagnosis", "Finding", "Stretch", "Suspect", "Verdict"),
    ".diffing.tolerance": ("Tolerance",),
    ".fitting.recovery.marks": ("Mark",),
    ".fitting.recovery.recovered": ("RecoveredInput", "Recovery"),
    ".messages": ("DeckError", "Message", "Place"),
    ".paper.transcript": ("Transcript",),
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
