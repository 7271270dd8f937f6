"""The Python interface. docs/python.md has examples."""

import os
from collections.abc import Iterable, Iterator, Mapping
from typing import Any, Literal

from .cards.fields import Value
from .diffing.findings import Comparison
from .job.evaluate import ARITHMETICS, run_loaded
from .job.load import Options, load_file
from .job.result import Result

_Path = str | os.PathLike[str]
_Arithmetic = Literal["original", "double"]


def _options(program: str | None, arithmetic: str, set: Mapping[str, Value] | None, encoding: str | None) -> Options:
    if arithmetic not in ARITHMETICS:
        raise ValueError(f"arithmetic must be one of {ARITHMETICS}, not {arithmetic!r}")
    return Options(program, arithmetic, tuple((set or {}).items()), encoding)


def run(
    deck: _Path | bytes,
    *,
    program: str | None = None,
    arithmetic: _Arithmetic = "original",
    set: Mapping[str, Value] | None = None,
    encoding: str | None = None,
) -> Result:
    """Run a deck or a TOML case, given as a path or as its bytes. A bad one raises `DeckError`."""
    source = deck if isinstance(deck, bytes) else os.fspath(deck)
    return run_loaded(load_file(source, _options(program, arithmetic, set, encoding)), arithmetic)


def diff(
    deck: _Path,
    *scans: _Path,
    exact: bool = False,
    listing: bool = False,
    known: _Path | None = None,
    pages: str | None = None,
    ocr: bool = False,
    program: str | None = None,
    arithmetic: _Arithmetic = "original",
    set: Mapping[str, Value] | None = None,
    encoding: str | None = None,
) -> Comparison:
    """Hold a deck's report, or a saved listing, against scans. Or list what two decks differ in."""
    from .diffing.comparing import against_files, against_listings
    from .diffing.known import for_scans
    from .diffing.subject import subject_of
    from .paper.scan_files import ScanOptions

    if not scans:
        raise ValueError("name at least one scan")
    if exact and (known or pages or ocr):
        raise ValueError("exact takes none of known, pages and ocr")
    paths = [os.fspath(scan) for scan in scans]
    options = _options(program, arithmetic, set, encoding)
    subject = subject_of(os.fspath(deck), options, listing=listing)
    if exact:
        return against_listings(subject, paths)
    departures = for_scans(paths, os.fspath(known) if known else None)
    return against_files(subject, paths, options, departures, ScanOptions(pages, ocr))


def sweep(
    deck: _Path | bytes,
    vary: Mapping[str, str | Iterable[Value]] | Iterable[str] = (),
    *,
    sensitivity: float | None = None,
    jobs: int = 1,
    program: str | None = None,
    arithmetic: _Arithmetic = "original",
    set: Mapping[str, Value] | None = None,
    encoding: str | None = None,
) -> Iterator[dict[str, Any]]:
    """The rows of `compare sweep`. `vary` maps names to values; with `sensitivity`, names alone will do."""
    from .whatif.sensitivity import Sensitivity
    from .whatif.sweep import Sweep

    if jobs < 1:
        raise ValueError("jobs must be at least 1")
    source = deck if isinstance(deck, bytes) else os.fspath(deck)
    loaded = load_file(source, _options(program, arithmetic, set, encoding))
    if sensitivity is not None:
        study = Sensitivity(loaded, arithmetic, [vary] if isinstance(vary, str) else list(vary), sensitivity)
        return iter(study.ranked(list(study.trials(jobs))))
    if not isinstance(vary, Mapping):
        raise ValueError("without sensitivity, vary must map each name to its values")
    cases = Sweep(loaded, arithmetic, vary.items()).cases(jobs)
    return (row for rows in cases for row in rows)
