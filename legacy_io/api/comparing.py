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
    """Hold a deck's report, or any program's listing, against an old printout. Or list what two decks differ in.

    Args:
        deck: A deck or a case as for `run`, or a listing.
        *scans: The old printout, as text, PDFs or pictures. Each is a path, bytes or an open file.
        exact: Compare two clean listings column for column.
        listing: Take `deck` for a listing, whatever it looks like.
        known: A file of known departures. By default it is NAME.known.toml beside the scan.
        pages: The pages of the scans to read, as in "12-15" or "3,7-9".
        ocr: Read a PDF's pictures even where it has a text layer.
        kind: What the old printout is. Only a scan is excused OCR errors. By default it is told from the content.
        ignore: Regular expressions, whose matches are blanked on both sides.
        rtol, atol: Allow this share of each old number, and this amount on top of it.
        last_digit: Allow so many units in the old number's last printed place.
        column_1: What column 1 of a listing holds. By default it is told from the content.
        strict: Let a warning fail the comparison too.
        program, arithmetic, set, encoding: As for `run`.

    Returns:
        A `Comparison`. Test its `passed`.

    Raises:
        DeckError: A file cannot be read, or the deck cannot be run.
        ValueError: An option is bad, or two do not go together.

    Example:
        >>> deck = legacy_io.sample("compare")
        >>> scan = legacy_io.run(deck).text.replace("46287.", "46237,").encode()
        >>> comparison = legacy_io.diff(deck, scan)
        >>> comparison.passed, comparison.confirmed
        (False, 463)
        >>> [(found.line, found.ours, found.scan) for found in comparison.differences]
        [(26, '46287.', '46237,')]
    """
    from ..comparing.printouts import against_files
    from ..comparing.rules import Conflict, check_together, rules_of
    from ..comparing.subject import subject_of, subject_of_case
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
        subject = subject_of_case(loaded_from(deck, options), options)
    else:
        subject = subject_of(scan_file(deck), options, listing=listing, column_1=column_1)
    files = scan_files(scans)
    departures = Known() if exact else for_scans(files, scan_file(known) if known else None)
    return replace(against_files(subject, files, options, departures, rules), strict=strict)
