"""The Python interface. docs/python.md has examples."""

import os
from collections.abc import Iterable, Iterator, Mapping
from typing import IO, Any, Literal

from . import limits
from .archive.decode import TextFile
from .archive.job_stream import split_jobs
from .cards.fields import Value
from .diffing.findings import Comparison
from .files import too_large, utf8
from .job.evaluate import ARITHMETICS, run_loaded
from .job.load import Loaded, Options, load_mapping, load_text, read_text, text_of
from .job.result import Result
from .messages import Message, refuse

_Path = str | os.PathLike[str]
_File = _Path | bytes | IO[bytes] | IO[str]
_Deck = _File | Mapping[str, Any]
_Settings = Mapping[str, Any]  # for each name, a value or a list of them
_Arithmetic = Literal["original", "double"]


def _options(program: str | None, arithmetic: str, set: _Settings | None, encoding: str | None) -> Options:
    if arithmetic not in ARITHMETICS:
        raise ValueError(f"arithmetic must be one of {ARITHMETICS}, not {arithmetic!r}")
    return Options(program, arithmetic, tuple((set or {}).items()), encoding)


def _text(source: _File, encoding: str | None) -> TextFile:
    if isinstance(source, str | os.PathLike):
        return read_text(os.fspath(source), encoding)
    data, name = (
        (source, "<bytes>")
        if isinstance(source, bytes)
        else (source.read(limits.DECK_BYTES + 1), str(getattr(source, "name", "<file>")))
    )
    if len(data) > limits.DECK_BYTES:
        refuse(too_large(limits.DECK_BYTES, "deck"), name)
    return text_of(utf8(data), name, "utf-8") if isinstance(data, str) else text_of(data, name, encoding)


def _load(deck: _Deck, options: Options) -> Loaded:
    if isinstance(deck, Mapping):
        return load_mapping(deck, options)
    return load_text(_text(deck, options.encoding), options)


def run(
    deck: _Deck,
    *,
    program: str | None = None,
    arithmetic: _Arithmetic = "original",
    set: _Settings | None = None,
    encoding: str | None = None,
) -> Result:
    """Run a deck or a case: a path, bytes, an open file or a dictionary. A bad one raises `DeckError`."""
    return run_loaded(_load(deck, _options(program, arithmetic, set, encoding)), arithmetic)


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
    set: _Settings | None = None,
    encoding: str | None = None,
) -> Comparison:
    """Hold a deck's report, or a saved listing, against scans. Or list what two decks differ in."""
    from .diffing.known import for_scans
    from .fitting.comparing import against_files, against_listings
    from .fitting.subject import subject_of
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
    deck: _Deck,
    vary: Mapping[str, str | Iterable[Value]] | Iterable[str] = (),
    *,
    cases: _Path | Iterable[_Settings] | None = None,
    sensitivity: float | None = None,
    result: str | None = None,
    jobs: int = 1,
    program: str | None = None,
    arithmetic: _Arithmetic = "original",
    set: _Settings | None = None,
    encoding: str | None = None,
) -> Iterator[dict[str, Any]]:
    """The rows of `compare sweep`. `vary` maps names to values; with `sensitivity`, names alone will do.

    `cases` is a table of scenarios: a CSV or xlsx file, or one dictionary for each row.
    """
    from .whatif import scenarios
    from .whatif.sensitivity import Sensitivity
    from .whatif.sweep import Sweep

    if jobs < 1:
        raise ValueError("jobs must be at least 1")
    if sensitivity is not None and cases is not None:
        raise ValueError("give cases or sensitivity, not both")
    loaded = _load(deck, _options(program, arithmetic, set, encoding))
    if sensitivity is not None:
        study = Sensitivity(loaded, arithmetic, [vary] if isinstance(vary, str) else list(vary), sensitivity, result)
        return iter(study.ranked(list(study.trials(jobs))))
    if not isinstance(vary, Mapping) and (vary or cases is None):
        raise ValueError("without sensitivity, vary must map each name to its values")
    table = None
    if isinstance(cases, str | os.PathLike):
        table = scenarios.from_file(loaded, os.fspath(cases))
    elif cases is not None:
        table = scenarios.from_records(loaded, cases)
    grid = Sweep(loaded, arithmetic, vary.items() if isinstance(vary, Mapping) else (), table)
    return (row for case in grid.cases(jobs) for row in case.rows)


def solve(
    deck: _Deck,
    vary: str | Mapping[str, str | tuple[float, float]],
    until: str,
    *,
    program: str | None = None,
    arithmetic: _Arithmetic = "original",
    set: _Settings | None = None,
    encoding: str | None = None,
) -> list[dict[str, Any]]:
    """The rows of `compare solve`. `vary` maps one name to its range. With no crossing, it raises `DeckError`."""
    from .whatif.solve import Search

    if isinstance(vary, str):
        vary = dict([vary.partition("=")[::2]])
    if not isinstance(vary, Mapping) or len(vary) != 1:
        raise ValueError("vary must map one name to its range")
    ((name, ends),) = vary.items()
    search = Search(_load(deck, _options(program, arithmetic, set, encoding)), arithmetic, name, ends, until)
    return [row for case in search.solve().sweep.cases(1) for row in case.rows]


class Reads(list[dict[str, Any]]):
    """One dictionary for each READ, as `compare read --format json` prints them."""

    messages: tuple[Message, ...] = ()


def read(
    file: _File,
    *,
    cards: str | Iterable[str] = (),
    namelist: bool = False,
    list_directed: bool = False,
    blanks: Literal["zero", "null"] | None = None,
    encoding: str | None = None,
) -> Reads:
    """Read any FORTRAN program's cards. `cards` is one FORMAT, or one for each READ. A bad card raises `DeckError`."""
    from .cards import foreign

    statements = [cards] if isinstance(cards, str) else list(cards)
    reader = foreign.reader(statements, namelist=namelist, list_directed=list_directed, blanks=blanks)
    found, messages = reader.read(split_jobs(_text(file, encoding)))
    reads = Reads(each.as_dict() for each in found)
    reads.messages = messages
    return reads
