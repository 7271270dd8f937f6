"""A deck or a saved listing, against scan files."""

import os
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from .. import files
from ..archive import job_stream
from ..archive.sequence_numbers import unnumbered
from ..job import registry, toml_case
from ..job.evaluate import run_loaded
from ..job.load import Loaded, Options, load, only_deck, read_text
from ..messages import DeckError, Log, Message, Place, refuse
from ..paper.pages import Page, Scan
from ..paper.scan_files import ScanOptions, kind_of, read_scan, text_lines
from ..printer.carriage import FORM_FEED, has_carriage_control
from . import exact, known
from .findings import Comparison
from .glyphs import Glyphs
from .judge import compare


class Subject(NamedTuple):
    """What is held against the scan."""

    name: str
    lines: list[str]
    messages: tuple[Message, ...]
    loaded: Loaded | None = None  # None for a saved listing
    arithmetic: str = "original"

    def digests(self) -> Iterator[list[str]]:
        if self.loaded:
            for template in self.loaded.model.digests:
                yield _lines(run_loaded(self.loaded._replace(log=Log()), self.arithmetic, template).text)


def _lines(text: str) -> list[str]:
    return text.split("\n")[:-1]


def _looks_printed(lines: Sequence[str]) -> bool:
    """It has form feeds, or it is mostly words and opens with the carriage control for a new page."""
    punched = [line for line in lines[:200] if line.strip()]
    wordy = 2 * sum(any(map(str.isalpha, line)) for line in punched) > len(punched)
    return any(FORM_FEED in line for line in lines) or (
        wordy and punched[0][0] == "1" and has_carriage_control(punched)
    )


def subject_of(path: str, options: Options) -> Subject:
    """A file that is no program's deck is taken as a saved listing."""
    if kind_of(path) in ("pdf", "image"):
        refuse("the deck or the saved listing comes first, and the scans after it", path)
    source = read_text(path, options.encoding)
    decks = job_stream.split_jobs(source)
    cards = decks[0].cards
    is_deck = not _looks_printed(source.lines) and registry.candidates(unnumbered(cards))
    if is_deck or options.program or not cards or toml_case.is_toml(cards):
        loaded = load(only_deck(decks, source.name), options)
        result = run_loaded(loaded, options.arithmetic)
        return Subject(source.name, _lines(result.text), result.messages, loaded, options.arithmetic)
    if options.settings:
        refuse("--set needs a deck, and this is taken as a saved listing; if it is a deck, add --program", source.name)
    note = Message(
        "note", "taken as a saved listing; if it is a deck, name its program with --program", Place(source.name)
    )
    lines = text_lines(path, options.encoding, overprints=True) if os.path.isfile(path) else source.lines
    return Subject(source.name, lines, (*source.notes, note))


def known_for(scans: Sequence[str], named: str | None) -> known.Known:
    if named:
        return known.read([named])
    return known.read(str(path) for scan in scans if scan != files.STDIN and (path := known.beside(scan)).is_file())


def against_scans(subject: Subject, scans: Sequence[str], departures: known.Known, options: ScanOptions) -> Comparison:
    scan, glyphs = read_scan(scans, options), Glyphs(dict(departures.glyphs))
    report = subject.lines if subject.loaded else exact.readings(subject.lines)[0]
    found = compare(report, scan, glyphs)
    if found.doubt:
        for digest in subject.digests():
            if not (other := compare(digest, scan, glyphs)).doubt:
                report, found = digest, other
    numbers, wording, stale = known.apply(departures.departures, found.numbers, found.wording)
    return Comparison(
        subject.name, tuple(numbers), tuple(wording), tuple(stale), found.doubt, False, tuple(report), scan
    )


def against_listings(subject: Subject, listings: Sequence[str]) -> Comparison:
    for path in listings:
        if kind_of(path) != "text":
            refuse("--exact compares listings in text; leave it out for a PDF or page images", path)
    name = " + ".join(map(files.display_name, listings))
    theirs = [line for path in listings for line in text_lines(path, overprints=True)]
    report, listing, findings = exact.compare(subject.lines, theirs, name)
    doubt = "" if report and listing else "a listing is empty"
    return Comparison(
        subject.name, tuple(findings), (), (), doubt, True, tuple(report), Scan([Page(name, 1, 1, listing)])
    )


def verify_samples() -> Iterator[tuple[str, Comparison | DeckError]]:
    """Each sample deck that has a scan, against it."""
    for program in registry.programs().values():
        for name, deck in registry.samples(program).items():
            if program.expected and (scan := program.expected / f"{name}.scan.txt").is_file():
                try:
                    subject = subject_of(str(deck), Options(program.name))
                    yield (
                        f"{program.name}/{name}",
                        against_scans(subject, [str(scan)], known_for([str(scan)], None), ScanOptions()),
                    )
                except DeckError as problem:
                    yield f"{program.name}/{name}", problem
