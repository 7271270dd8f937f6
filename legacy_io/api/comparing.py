"""`legacy_io.diff`."""

from collections.abc import Mapping
from io import TextIOBase
from typing import Literal

from ..diffing.comparison import Comparison
from .arguments import Arithmetic, Deck, File, Settings, check_column_1, loaded_from, options_of, scan_file, scan_files


def diff(
    deck: Deck,
    *scans: File,
    exact: bool = False,
    listing: bool = False,
    known: File | None = None,
    pages: str | None = None,
    ocr: bool = False,
    rtol: float | None = None,
    atol: float | None = None,
    column_1: Literal["control", "text"] | None = None,
    program: str | None = None,
    arithmetic: Arithmetic = "original",
    set: Settings | None = None,
    encoding: str | None = None,
) -> Comparison:
    """Hold a deck's report, or a listing, against scans. Or list what two decks differ in.

    Each file is a path, bytes or an open file.
    """
    from ..comparing.printouts import Rules, against_files
    from ..comparing.subject import of_case, subject_of
    from ..diffing.known import Known, for_scans
    from ..diffing.tolerance import tolerance_of

    if not scans:
        raise ValueError("name at least one scan")
    if exact and (known or pages or ocr):
        raise ValueError("exact takes none of known, pages and ocr")
    check_column_1(column_1)
    rules = Rules(exact, tolerance_of(rtol, atol), column_1, ocr, pages)
    options = options_of(program, arithmetic, set, "utf-8" if isinstance(deck, TextIOBase) else encoding)
    if isinstance(deck, Mapping):
        subject = of_case(loaded_from(deck, options), options)
    else:
        subject = subject_of(scan_file(deck), options, listing=listing, column_1=column_1)
    files = scan_files(scans)
    departures = Known() if exact else for_scans(files, scan_file(known) if known else None)
    return against_files(subject, files, options, departures, rules)
