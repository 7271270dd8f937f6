"""Finding the decks in an archived job stream: IBM JCL, EXEC 8 control cards, sequence numbers."""

import re
from collections.abc import Sequence
from itertools import groupby, pairwise
from typing import NamedTuple

from .. import limits
from ..messages import Message, Place, plural
from .card import WIDTH, Card
from .decode import TextFile

_JCL_DATA = re.compile(r"//([A-Z0-9.@#$]*) +DD +(\*|DATA\b)", re.IGNORECASE)
_JCL_DELIMITER = re.compile(r"DLM='?([^' ,]{2})", re.IGNORECASE)
_JCL_NOT_DATA = re.compile(r"(FORT|LKED|ASM|LINK|COMP)[A-Z0-9]*\.|SYSLIN$", re.IGNORECASE)
_EXEC8_DATA = re.compile(r"@ *XQT\b", re.IGNORECASE)
_EXEC8_ADD = re.compile(r"@ *ADD\b\S* *(\S*)", re.IGNORECASE)
_CLOSING_CARD = re.compile(r"(/\*|//|@FIN|@EOF)( {50,}\S.*)?\s*$")
_SEQUENCE = re.compile(r"(?:[A-Z][A-Z0-9]*?)? *([0-9]+)", re.IGNORECASE)
SEQUENCE_START = 72


class Deck(NamedTuple):
    """The data cards of one job. An error among `messages` means that it cannot be run."""

    name: str
    cards: tuple[Card, ...] = ()
    messages: tuple[Message, ...] = ()
    job: int = 0  # its number in a stream of several


def split_jobs(file: TextFile) -> list[Deck]:
    """At least one deck, even if it holds only the reason why there is none."""
    cards = [Card(file.name, number, line) for number, line in enumerate(file.lines, 1)]
    opening = next((card.text for card in cards if not card.is_blank), "")
    if opening.startswith(("//", "/*")):
        language, sections = "JCL", _jcl_sections(cards)
    elif opening.startswith("@"):
        language, sections = "EXEC 8", _exec8_sections(cards)
    else:
        language, sections = "job control", [_without_closing_cards(cards)]
    if not sections:
        opener = "DD *" if language == "JCL" else "@XQT"
        problem = Message("error", f"{language} cards, but no {opener} card with data after it", cards[0].place())
        return [Deck(file.name, (), (problem,))]

    notes = file.notes
    if skipped := len(cards) - sum(map(len, sections)):
        notes += (Message("note", f"skipped {plural(skipped, language + ' card')} around the data", Place(file.name)),)
    if len(sections) == 1:
        return [Deck(file.name, tuple(sections[0]), notes + _refusals(file.name, sections[0], language))]
    return [
        Deck(f"{file.name}#{job}", tuple(section), notes + _refusals(file.name, section, language), job)
        for job, section in enumerate(sections, 1)
    ]


def _without_closing_cards(cards: list[Card]) -> list[Card]:
    end = len(cards)
    for at in reversed(range(len(cards))):
        if _CLOSING_CARD.match(cards[at].text):
            end = at
        elif not cards[at].is_blank:
            break
    return cards[:end]


def _jcl_sections(cards: list[Card]) -> list[list[Card]]:
    sections: list[list[Card]] = []
    section: list[Card] = []
    closers: tuple[str, ...] = ()
    for card in cards:
        if closers and not card.text.startswith(closers):
            section.append(card)
            continue
        closers = ()
        if opener := _JCL_DATA.match(card.text):
            delimiter = _JCL_DELIMITER.search(card.text)
            closers = (delimiter[1],) if delimiter else ("/*", "//") if opener[2] == "*" else ("/*",)
            section = []
            if not _JCL_NOT_DATA.match(opener[1]):
                sections.append(section)
    if not any(_JCL_DATA.match(card.text) for card in cards):  # the system supplied the DD card itself
        runs = [list(run) for control, run in groupby(cards, lambda c: c.text.startswith(("//", "/*"))) if not control]
        return [run for run in runs if not all(card.is_blank for card in run)]
    return sections


def _exec8_sections(cards: list[Card]) -> list[list[Card]]:
    sections: list[list[Card]] = []
    reading = False
    for card in cards:
        if _EXEC8_DATA.match(card.text):
            sections.append([])
            reading = True
        elif card.text.startswith("@") and not _EXEC8_ADD.match(card.text):
            reading = False
        elif reading:
            sections[-1].append(card)
    return sections


def _refusals(name: str, cards: list[Card], language: str) -> tuple[Message, ...]:
    if all(card.is_blank for card in cards):
        return (Message("error", "the deck is empty", Place(name)),)
    lengths = [len(card.text) for card in cards]
    if max(lengths) > limits.CARD_COLUMNS:
        place = Place(name, cards[lengths.index(max(lengths))].number)
        text = f"the card is longer than the limit of {limits.CARD_COLUMNS:,} columns; were the line ends lost?"
        return (Message("error", text, place),)
    if len(cards) > limits.JOB_CARDS or sum(lengths) > limits.JOB_CHARACTERS:
        text = f"past the limit for one job, {limits.JOB_CARDS:,} cards or {limits.JOB_CHARACTERS:,} characters"
        return (Message("error", text, Place(name)),)
    if language != "EXEC 8":
        return ()
    return tuple(
        Message("error", f"@ADD pulls in the file {added[1]}; put its cards here instead", card.place())
        for card in cards
        if (added := _EXEC8_ADD.match(card.text))
    )


def is_numbered(cards: Sequence[Card]) -> bool:
    """True if every card carries a rising sequence number in columns 73-80."""
    numbers = []
    for card in cards:
        if card.is_blank:
            continue
        label = _SEQUENCE.fullmatch(card.text[SEQUENCE_START:WIDTH].strip())
        if not label or card.text[WIDTH:].strip():
            return False
        numbers.append(int(label[1]))
    # A dropped deck, or a card replaced later, breaks the order here and there.
    rises, falls = sum(a < b for a, b in pairwise(numbers)), sum(a > b for a, b in pairwise(numbers))
    return rises > 0 and rises >= 4 * falls


def unnumbered(cards: Sequence[Card]) -> tuple[Card, ...]:
    return tuple(card._replace(text=card.text[:SEQUENCE_START].rstrip(" ")) for card in cards)
