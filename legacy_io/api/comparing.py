"""`legacy_io.diff`."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from io import TextIOBase
from typing import Literal

from ..diffing.comparison import Comparison
from .arguments import Arithmetic, Deck, File, Settings, loaded_from, options_of, scan_file, scan_files


def diff(
    deck: Deck,
    *scans: File,
    exact: bool = False,
    listing: bool = False,
    known: File | None = None,
    pages: str | None = None,
    ocr: bool = False,
    kind: Literal["listing", "scan"] | None = None,
    ignore: str | Sequence[str] = (),
    rtol: float | None = None,
    atol: float | None = None,
    last_digit: int | None = None,
    column_1: Literal["control", "text"] | None = None,
    strict: bool = False,
    program: str | None = None,
    arithmetic: Arithmetic = "original",
    set: Settings | None = None,
    encoding: str | None = None,
) -> Comparison:
    """Hold a deck's report, or a listing, against scans. Or list what two decks differ in.

    Each file is a path, bytes or an open file.
    """
    from ..comparing.printouts import against_files
    from ..comparing.rules import Conflict, check_together, rules_of
    from ..comparing.subject import of_case, subject_of
    from ..diffing.known import Known, for_scans

    if not scans:
        raise ValueError("name at least one scan")
    rules = rules_of(
        exact=exact,
        listing=listing,
        kind=kind,
        ignore=ignore,
        rtol=rtol,
        atol=atol,
        last_digit=last_digit,
        column_1=column_1,
        ocr=ocr,
    )._replace(pages=pages)
    options = options_of(program, arithmetic, set, "utf-8" if isinstance(deck, TextIOBase) else encoding)
    check_together(rules, options, known=known)
    if isinstance(deck, Mapping):
        if listing:
            raise Conflict("listing", "a case in a dictionary")
        subject = of_case(loaded_from(deck, options), options)
    else:
        subject = subject_of(scan_file(deck), options, listing=listing, column_1=column_1)
    files = scan_files(scans)
    departures = Known() if exact else for_scans(files, scan_file(known) if known else None)
    return replace(against_files(subject, files, options, departures, rules), strict=strict)
