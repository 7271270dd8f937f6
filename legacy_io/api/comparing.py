"""`legacy_io.diff`."""

import os

from ..diffing.findings import Comparison
from .arguments import Arithmetic, FilePath, Settings, options_of


def diff(
    deck: FilePath,
    *scans: FilePath,
    exact: bool = False,
    listing: bool = False,
    known: FilePath | None = None,
    pages: str | None = None,
    ocr: bool = False,
    program: str | None = None,
    arithmetic: Arithmetic = "original",
    set: Settings | None = None,
    encoding: str | None = None,
) -> Comparison:
    """Hold a deck's report, or a saved listing, against scans. Or list what two decks differ in."""
    from ..diffing.known import for_scans
    from ..fitting.comparing import against_files, against_listings
    from ..fitting.subject import subject_of
    from ..paper.scan_files import ScanOptions

    if not scans:
        raise ValueError("name at least one scan")
    if exact and (known or pages or ocr):
        raise ValueError("exact takes none of known, pages and ocr")
    paths = [os.fspath(scan) for scan in scans]
    options = options_of(program, arithmetic, set, encoding)
    subject = subject_of(os.fspath(deck), options, listing=listing)
    if exact:
        return against_listings(subject, paths)
    departures = for_scans(paths, os.fspath(known) if known else None)
    return against_files(subject, paths, options, departures, ScanOptions(pages, ocr))
