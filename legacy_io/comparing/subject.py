"""Our side of a comparison: a deck, which is run, or a listing."""

import os
import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from .. import files, limits
from ..archive.decode import TextFile
from ..archive.job_stream import Deck, split_jobs
from ..diffing import listings
from ..job.evaluate import Evaluation, evaluate, result_of
from ..job.load import Loaded, Options, is_claimed, load, text_of
from ..messages import DeckError, Message, Place, refuse
from ..paper.pages import ScanFile, in_memory, name_of
from ..paper.scan_files import kind_of, page_files
from ..printer.carriage import FORM_FEED
from ..printer.column_one import ColumnOne, decide
from ..wording import plural

_JOB = re.compile(r"(.+)#([0-9]{1,6})")
_HEADING = re.compile(r"1.{0,70}[A-Za-z]{3}")  # the carriage control for a new page, and words
_MOST_IDLE_CARDS = 3


class DeckRun(NamedTuple):
    loaded: Loaded
    arithmetic: str
    evaluation: Evaluation


@dataclass(frozen=True)
class Subject:
    """The side of a comparison that is ours: the report of a run, or a listing as its file has it."""

    text: TextFile
    messages: tuple[Message, ...] = ()
    column_1: ColumnOne | None = None
    run: DeckRun | None = None  # None for a listing

    @property
    def name(self) -> str:
        return self.text.name

    @cached_property
    def readings(self) -> list[listings.Paper]:
        """The ways in which its lines may have stood on paper. A listing can have more than one."""
        if not self.run:
            return listings.printed([self.text], self.column_1).readings
        lines = listings.on_paper("\n".join(self.text.lines))
        return [listings.Paper(lines, [(self.name, number) for number in range(1, len(lines) + 1)])]

    @property
    def lines(self) -> list[str]:
        """Its lines on paper, as column 1 was decided."""
        return self.readings[0].lines


def file_and_job(path: str) -> tuple[str, int | None]:
    """Part `night.jcl#2` into its file and its job, unless a file has that very name."""
    found = _JOB.fullmatch(path)
    return (found[1], int(found[2])) if found and not os.path.lexists(path) else (path, None)


def subject_of(
    file: ScanFile, options: Options, *, listing: bool = False, column_1: ColumnOne | None = None
) -> Subject:
    """A file that is no program's deck is taken as a listing."""
    file, job = file_and_job(file) if isinstance(file, str) else (file, None)
    if kind_of(file) in ("pdf", "image"):
        refuse("the deck or the listing comes first, and the scans after it", name_of(file))
    name, data = in_memory(file, limits.DECK_BYTES, "deck or listing")
    notes: tuple[Message, ...] = ()
    if listing and job is not None:
        refuse("a listing has no jobs to choose from", name)
    if not listing:
        source = text_of(data, name, options.encoding)
        if options.program or job is not None or _may_be_deck(source):
            try:
                return subject_of_deck(_chosen_job(source, job), options)
            except DeckError as problem:
                if options.program or job is not None:
                    raise DeckError(problem.messages) from None
                hint = Message("note", "if this is a listing and no deck, add --listing", Place(name))
                raise DeckError([*problem.messages, hint]) from None
        notes = (Message("note", "taken as a listing; if it is a deck, name its program with --program", Place(name)),)
    if options.settings:
        refuse("--set needs a deck, and this is taken as a listing; if it is a deck, add --program", name)
    text = text_of(data, name, options.encoding, listing=True)
    return Subject(
        text._replace(name=name), (*text.notes, *notes, *decide(text.lines, name, column_1).messages), column_1
    )


def _chosen_job(source: TextFile, job: int | None) -> Deck:
    decks = split_jobs(source)
    if job is None and len(decks) == 1:
        return decks[0]
    if job is None or not 1 <= job <= len(decks):
        refuse(f"this file holds {plural(len(decks), 'job')}; name one, as in {source.name}#{len(decks)}", source.name)
    return decks[job - 1]


def subject_of_deck(deck: Deck, options: Options) -> Subject:
    return subject_of_case(load(deck, options), options)


def subject_of_case(loaded: Loaded, options: Options) -> Subject:
    evaluation = evaluate(loaded.model, loaded.case, options.arithmetic, loaded.log)
    result = result_of(loaded, options.arithmetic, evaluation)
    run = DeckRun(loaded, options.arithmetic, evaluation)
    return Subject(TextFile(loaded.name, result.text.split("\n")), result.messages, "text", run)


def second_deck(file: ScanFile, first: DeckRun, options: Options) -> Subject | None:
    """The file as a deck of the same program, if nearly all its lines are cards that give something."""
    file, job = file_and_job(file) if isinstance(file, str) else (file, None)
    if isinstance(file, str) and (file == files.STDIN or not files.is_small_file(file, limits.SCAN_BYTES)):
        return None
    if kind_of(file) != "text" or page_files([file]) != [file]:
        return None
    name, data = in_memory(file, limits.DECK_BYTES, "deck")
    source = text_of(data, name, options.encoding)
    if not any(map(str.strip, source.lines)) or not _may_be_deck(source):
        return None
    other = subject_of_deck(_chosen_job(source, job), options._replace(settings=()))
    assert other.run
    loaded = other.run.loaded
    if loaded.program is not first.loaded.program:
        refuse(f"this is a deck for {loaded.program.name}, and the first is for {first.loaded.program.name}", name)
    # A report that echoes NAMELIST groups reads as a deck too, but it prints one value a line, and results between.
    giving = {entry.place.card for entries in loaded.case.entries.values() for entry in entries.values()}
    others = [card for card in loaded.cards if card.number not in giving and re.search(r"[0-9]\.[0-9]", card.text)]
    return other if loaded.model.deck.dialogue or len(others) <= _MOST_IDLE_CARDS else None


def _may_be_deck(source: TextFile) -> bool:
    if _looks_printed(source.lines):
        return False
    cards = split_jobs(source)[0].cards
    return not cards or is_claimed(cards)


def _looks_printed(lines: Sequence[str]) -> bool:
    """Whether it has form feeds, or carriage control: in every line's column 1, and a new page before a heading."""
    if any(FORM_FEED in line for line in lines):
        return True
    punched = [line for line in lines[:400] if line.strip()]
    if not punched or not decide(punched, "").is_control:
        return False
    has_heading = bool(_HEADING.match(punched[0])) and "  " in punched[0]
    wordy = 2 * sum(any(map(str.isalpha, line)) for line in punched) > len(punched)
    return has_heading or (wordy and punched[0][0] == "1")
