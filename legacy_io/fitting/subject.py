"""The first argument of a comparison: a deck, which is run, or a saved listing."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from .. import files, limits
from ..archive.decode import TextFile
from ..archive.job_stream import split_jobs
from ..archive.sequence_numbers import unnumbered
from ..job import registry, toml_case
from ..job.evaluate import Evaluation, evaluate, result_of
from ..job.load import Loaded, Options, load_text, read_text, text_of
from ..messages import DeckError, Message, Place, refuse
from ..paper.scan_files import kind_of
from ..printer.carriage import FORM_FEED, has_carriage_control

_HEADING = re.compile(r"1.{0,70}[A-Za-z]{3}")  # the carriage control for a new page, and words
_MOST_IDLE_CARDS = 3


class Run(NamedTuple):
    loaded: Loaded
    arithmetic: str
    evaluation: Evaluation


class Subject(NamedTuple):
    name: str
    lines: list[str]
    messages: tuple[Message, ...]
    run: Run | None = None  # None for a saved listing


def subject_of(path: str, options: Options, *, listing: bool = False) -> Subject:
    """A file that is no program's deck is taken as a saved listing."""
    if kind_of(path) in ("pdf", "image"):
        refuse("the deck or the saved listing comes first, and the scans after it", path)
    data, name = files.read_bytes(path, limits.DECK_BYTES, "deck or listing"), files.display_name(path)
    notes: tuple[Message, ...] = ()
    if not listing:
        source = text_of(data, name, options.encoding)
        if options.program or _may_be_deck(source):
            try:
                return _run(source, options)
            except DeckError as problem:
                hint = Message("note", "if this is a saved listing and no deck, add --listing", Place(name))
                raise DeckError([*problem.messages, *[hint] * (not options.program)]) from None
        notes = (
            Message("note", "taken as a saved listing; if it is a deck, name its program with --program", Place(name)),
        )
    if options.settings:
        refuse("--set needs a deck, and this is taken as a saved listing; if it is a deck, add --program", name)
    printed = text_of(data, name, options.encoding, listing=True)
    return Subject(name, printed.lines, printed.notes + notes)


def second_deck(path: str, first: Run, options: Options) -> Subject | None:
    """The file as a deck of the same program, if nearly all its lines are cards that give something."""
    if path == files.STDIN or not files.is_small_file(path, limits.SCAN_BYTES) or kind_of(path) != "text":
        return None
    source = read_text(path, options.encoding)
    if not any(map(str.strip, source.lines)) or not _may_be_deck(source):
        return None
    other = _run(source, options._replace(settings=()))
    assert other.run
    loaded = other.run.loaded
    if loaded.program is not first.loaded.program:
        refuse(f"this is a deck for {loaded.program.name}, and the first is for {first.loaded.program.name}", path)
    # A report that echoes NAMELIST groups reads as a deck too, but it prints one value a line, and results between.
    giving = {entry.place.card for entries in loaded.case.entries.values() for entry in entries.values()}
    others = [card for card in loaded.cards if card.number not in giving and re.search(r"[0-9]\.[0-9]", card.text)]
    return other if loaded.model.deck.dialogue or len(others) <= _MOST_IDLE_CARDS else None


def _run(source: TextFile, options: Options) -> Subject:
    loaded = load_text(source, options)
    evaluation = evaluate(loaded.model, loaded.case, options.arithmetic, loaded.log)
    result = result_of(loaded, options.arithmetic, evaluation)
    return Subject(
        source.name, result.text.split("\n")[:-1], result.messages, Run(loaded, options.arithmetic, evaluation)
    )


def _may_be_deck(source: TextFile) -> bool:
    if _looks_printed(source.lines):
        return False
    cards = split_jobs(source)[0].cards
    return not cards or toml_case.is_toml(cards) or bool(registry.candidates(unnumbered(cards)))


def _looks_printed(lines: Sequence[str]) -> bool:
    """It has form feeds, or carriage control: in column 1 of every line, and for a new page before a heading."""
    if any(FORM_FEED in line for line in lines):
        return True
    punched = [line for line in lines[:400] if line.strip()]
    if not punched or not has_carriage_control(punched):
        return False
    has_heading = bool(_HEADING.match(punched[0])) and "  " in punched[0]
    wordy = 2 * sum(any(map(str.isalpha, line)) for line in punched) > len(punched)
    return has_heading or (wordy and punched[0][0] == "1")
