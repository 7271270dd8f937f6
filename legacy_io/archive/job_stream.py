"""Finding the decks in a file, and accounting for every other card in it."""

import re
from bisect import bisect_right
from collections.abc import Iterable, Sequence
from importlib import import_module
from operator import itemgetter
from typing import NamedTuple

from .. import limits
from ..messages import Message, Place, refuse
from ..wording import listed, plural
from .card import Card, without_marks
from .decode import TextFile
from .evidence import Evidence
from .job_control.parts import Part, Role

_LANGUAGES = ("vse", "watfiv", "dcl", "exec8", "jcl")  # of two with the same evidence, the first reads a stream
CONTROL_MARKS = ("/", "@", "$", "* $$")
_CLOSING_CARD = re.compile(r"(/\*|//|/&|@FIN|@EOF)( {50,}\S.*)?\s*$")


class Deck(NamedTuple):
    """The data cards of one job. An error among `messages` means that it cannot be run."""

    name: str
    cards: tuple[Card, ...] = ()
    messages: tuple[Message, ...] = ()
    job: int = 0  # its number in a stream of several
    skipped: tuple[tuple[Card, str], ...] = ()  # the other cards around it, and what each is


def split_jobs(file: TextFile, *, any_program: bool = False) -> list[Deck]:
    """The decks of a file. There is at least one, even if it holds only the reason why there is none.

    A program's own reader shows whether cards that were only likely to be job control were rightly left out. For
    `any_program` nothing can show it, so such cards stay in the deck, and each guess is told as a warning.
    """
    cards = [Card(file.name, number, *without_marks(line)) for number, line in enumerate(file.lines, 1)]
    if not any(line.startswith(CONTROL_MARKS) for line in file.lines):
        return [Deck(file.name, tuple(cards), file.notes + _refusals(file.name, cards))]
    language, opener, parts, guesses = _unwrapped(cards, Evidence.PROVED if any_program else Evidence.LIKELY)
    jobs = [part for part in parts if part.role is Role.DATA and not all(card.is_blank for card in part.cards)]
    jobs.sort(key=lambda part: part.cards[0].number)
    if not jobs:
        text = f"{language} cards, but no {opener} card with data after it" if opener else "the deck is empty"
        jobs = [Part(Role.DATA, (), refusals=(Message("error", text, cards[0].place()),))]

    # Whatever stands between two jobs is told with the first of them.
    starts = [job.cards[0].number for job in jobs[1:]]
    skipped: list[list[tuple[Card, str]]] = [[] for _ in jobs]
    warnings: list[list[Message]] = [[] for _ in jobs]
    for part in parts:
        if part.cards and (part.role is not Role.DATA or all(card.is_blank for card in part.cards)):
            owner = bisect_right(starts, part.cards[0].number)
            skipped[owner] += [(card, "blank" if card.is_blank else part.role.value) for card in part.cards]
            warnings[owner] += [_warning(part)] if part.role is Role.STRAY else []
    notes = (*file.notes, *guesses, *_several_units(jobs)) if any_program else file.notes
    if count := sum(map(len, skipped)):
        notes += (Message("note", f"skipped {plural(count, language + ' card')} around the data", Place(file.name)),)
    decks = []
    for number, (job, others, said) in enumerate(zip(jobs, skipped, warnings, strict=True), 1):
        messages = (*notes, *said, *(job.refusals or _refusals(file.name, job.cards)))
        deck = Deck(file.name, tuple(job.cards), messages, 0, tuple(sorted(others)))
        decks.append(deck._replace(name=f"{file.name}#{number}", job=number) if len(jobs) > 1 else deck)
    return decks


def _unwrapped(cards: Sequence[Card], least: Evidence) -> tuple[str, str, list[Part], list[Message]]:
    """The language, its card that opens data, the parts, and a warning for each thing that is not proved."""
    languages = {name: import_module(f".job_control.{name}", __package__) for name in _LANGUAGES}
    evidence, outer = max(((each.evidence(cards), each) for each in languages.values()), key=itemgetter(0))
    if evidence < least:
        data, closing = parts = _without_closing_cards(cards)
        first = [card for card in data.cards if not card.is_blank][: evidence is Evidence.LIKELY]
        return (
            "job control",
            "",
            parts,
            [
                *_guess(
                    first, f"this looks like {outer.NAME}, but the rest of the file does not, so it is read as data"
                ),
                *_guess(closing.cards, "this is taken as the card that closes a job, and is not read"),
            ],
        )
    parts, guesses = [], []
    for part in outer.read(cards):  # WATFIV's own cards are the data of the step that runs it
        nested = part.role is Role.DATA and languages["watfiv"].evidence(part.cards) >= least
        parts += languages["watfiv"].read(part.cards) if nested else [part]
        if part.role is Role.UTILITY:
            which = f"{plural(len(part.cards), 'card')} from here on"
            guesses += _guess(part.cards, f"{which}, taken as {part.role.value}, will not be read")
    return outer.NAME, outer.OPENER, parts, guesses


def _several_units(jobs: Sequence[Part]) -> list[Message]:
    names = list(dict.fromkeys(job.unit for job in jobs if job.unit))
    if len(names) < 2:
        return []
    text = f"the data of {listed(names)} are read one after another, and in the same way"
    second = next(job for job in jobs if job.unit == names[1])
    return [Message("warning", f"{text}; the program read each by itself", Place(*second.cards[0][:2]))]


def _guess(cards: Sequence[Card], text: str) -> list[Message]:
    text += "; if it is no data, leave it out with --skip"
    return [Message("warning", text, card.place()) for card in cards[:1]]


def _without_closing_cards(cards: Sequence[Card]) -> list[Part]:
    end = len(cards)
    for at in reversed(range(len(cards))):
        if _CLOSING_CARD.match(cards[at].text):
            end = at
        elif not cards[at].is_blank:
            break
    return [Part(Role.DATA, cards[:end]), Part(Role.CONTROL, cards[end:])]


def _warning(stray: Part) -> Message:
    punched = [card for card in stray.cards if not card.is_blank]
    first, last = punched[0].number, punched[-1].number
    which = f"card {first} is" if first == last else f"cards {first}-{last} are"
    return Message("warning", f"{which} not read: {stray.why}", punched[0].place())


def _refusals(name: str, cards: Sequence[Card]) -> tuple[Message, ...]:
    if all(card.is_blank for card in cards):
        return (Message("error", "the deck is empty", Place(name)),)
    return ()


def refuse_long_cards(cards: Iterable[Card]) -> None:
    for card in cards:
        if len(card.text) > limits.CARD_COLUMNS:
            text = f"the card is longer than the limit of {limits.CARD_COLUMNS:,} columns; were the line ends lost?"
            refuse(text, Place(card.file, card.number))
