"""`legacy_io.verify`."""

import os
from collections.abc import Sequence
from typing import Literal

from ..batch.verifying.results import Verification
from .arguments import Arithmetic, FilePath, Settings, options_of


def verify(
    decks: FilePath | None = None,
    printouts: FilePath | None = None,
    *,
    out: FilePath | None = None,
    include: str | Sequence[str] = (),
    exclude: str | Sequence[str] = (),
    listing: bool = False,
    exact: bool = False,
    allow_misreadings: bool = False,
    kind: Literal["listing", "scan"] | None = None,
    ignore: str | Sequence[str] = (),
    rtol: float | None = None,
    atol: float | None = None,
    last_digit: int | None = None,
    column_1: Literal["control", "text"] | None = None,
    ocr: bool = False,
    program: str | None = None,
    arithmetic: Arithmetic = "original",
    set: Settings | None = None,
    encoding: str | None = None,
    jobs: int = 1,
) -> Verification:
    """Check every deck of an archive against the printout of its name, as `diff` does.

    Args:
        decks: A folder or a zip. Without one, the bundled samples are checked.
        printouts: The folder or zip of the printouts, if they are kept apart.
        out: A folder for index.html, summary.csv and the pages of the pairs.
        include, exclude: Patterns such as "*.pdf", for the files to take or to leave out.
        allow_misreadings: Let a pair pass if what differs looks like OCR errors.
        jobs: How many processes to use.
        listing, exact, kind, ignore, rtol, atol, last_digit, column_1, ocr: As for `diff`.
        program, arithmetic, set, encoding: As for `run`.

    Returns:
        A `Verification`. A pair that cannot be read or run is among its pairs, with the status "error".

    Example:
        >>> checked = legacy_io.verify()
        >>> checked.passed, checked[0].deck, checked[0].confirmed
        (True, 'compare/sample', 311)
    """
    from ..archive.selection import Selection
    from ..batch.verifying.check_pair import Checking
    from ..batch.verifying.whole_archive import Watcher, verify_archive
    from ..comparing.rules import check_together, rules_of

    if decks is None and (printouts is not None or listing):
        raise ValueError("name the folder of the decks or the listings")
    if jobs < 1:
        raise ValueError("jobs must be at least 1")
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
    )
    checking = Checking(options_of(program, arithmetic, set, encoding), rules, allow_misreadings)
    check_together(rules, checking.options)
    selection = Selection(*((globs,) if isinstance(globs, str) else tuple(globs) for globs in (include, exclude)))
    folders = [os.fspath(folder) for folder in (decks, printouts) if folder is not None]
    return verify_archive(folders, selection, checking, None if out is None else os.fspath(out), jobs, Watcher())
