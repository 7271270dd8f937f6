"""`legacy_io.recover`."""

from collections.abc import Mapping
from typing import Literal

from ..fitting.recovery import recovered
from ..fitting.recovery.recovered import Recovery
from ..paper.scan_files import ScanOptions
from .arguments import Arithmetic, Deck, File, check_column_1, loaded_from, options_of, scan_files, text_file


def recover(
    *scans: File,
    program: str | None = None,
    deck: Deck | None = None,
    pages: str | None = None,
    ocr: bool = False,
    column_1: Literal["control", "text"] | None = None,
    arithmetic: Arithmetic = "original",
    encoding: str | None = None,
) -> Recovery:
    """Find a case that prints what a printout shows.

    Args:
        *scans: The printout, as for `diff`.
        deck: A partly legible deck or case to start from, as `--from` gives it.
        pages, ocr, column_1: As for `diff`.
        program, arithmetic, encoding: As for `run`. By default the program is told from the printout's wording.

    Returns:
        A `Recovery`, in which each input has a mark that says what it rests on.

    Raises:
        DeckError: The scan cannot be read, or holds too little of a printout.

    Example:
        >>> printout = legacy_io.run(legacy_io.sample("pafc")).text
        >>> recovery = legacy_io.recover(printout.encode())
        >>> recovery.fits, legacy_io.run(recovery.case).text == printout
        (True, True)
    """
    if not scans:
        raise ValueError("name at least one scan")
    check_column_1(column_1)
    options = options_of(program, arithmetic, None, encoding)
    start = None
    if isinstance(deck, Mapping):
        start = loaded_from(deck, options)
    elif deck is not None:
        start = recovered.partly_legible(text_file(deck, encoding), options)
    files = scan_files(scans)
    return recovered.recover(files, options, ScanOptions(pages, ocr, encoding=encoding), start, column_1)
