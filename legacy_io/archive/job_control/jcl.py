"""IBM's job control language, as the MVS JCL Reference defines it."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from ...messages import Message
from ..card import Card
from ..evidence import Evidence
from .content import sort_out
from .parts import Part, Role, first_text

NAME = "JCL"
OPENER = "DD *"

_LAST_COLUMN = 71  # column 72 continues a comment, and 73-80 hold a sequence number
_STATEMENT = re.compile(r"//(?!\*)(\S*) +([A-Z]+)\b *(.*)", re.IGNORECASE)
_UNMISTAKABLE = re.compile(r"//[\w@#$.]* +(JOB( |$)|EXEC +\S|DD +\S)")
_OPENS_DATA = re.compile(r"//[\w@#$.]* +DD +(\*|DATA)(,| |$)", re.IGNORECASE)
_CLOSES = re.compile(r"(/\*|//) *$")
_OPERANDS = re.compile(r"(?:[^ ']|'[^']*')*(?P<open>'.*)?")
_IN_STREAM = re.compile(r"(\*|DATA)(?:,|$)", re.IGNORECASE)
_DELIMITER = re.compile(r"(?:^|,)DLM=(?:'((?:[^']|'')+)'|([^,]+))", re.IGNORECASE)
_PROGRAM = re.compile(r"PGM=(\w+)", re.IGNORECASE)
# IBM's FORTRAN compilers, assemblers and linkers. What they read is not data, however damaged it is.
_TRANSLATORS = frozenset(
    {"IEYFORT", "IGIFORT", "IEKAA00", "IFEAAB", "FORTVS", "FORTVS2", "IEUASM", "IFOX00", "IEV90", "IEWL", "HEWL"}
)


class _Statement(NamedTuple):
    name: str
    operation: str
    operands: str
    card: Card


@dataclass
class _Input:
    """One DD name, with all that is concatenated to it."""

    translated: bool
    name: str = "SYSIN"
    implied: bool = False
    in_stream: bool = False
    cards: list[Card] = field(default_factory=list)
    elsewhere: list[_Statement] = field(default_factory=list)


def evidence(cards: Sequence[Card]) -> Evidence:
    marked = [card.text[:_LAST_COLUMN] for card in cards if card.text.startswith(("//", "/*"))]
    first = first_text(cards)
    if re.match(r"//\w+ +job\b", first):  # a whole stream in lower case, as a terminal took it
        first = first.upper()
        marked = [text.upper() for text in marked]
    statements = sum(bool(_UNMISTAKABLE.match(text)) for text in marked)
    opens = bool(_UNMISTAKABLE.match(first)) or first.startswith("//*")
    if statements > 1 or any(map(_OPENS_DATA.match, marked)) or (statements and opens and _CLOSES.match(marked[-1])):
        return Evidence.PROVED
    return Evidence.LIKELY if opens else Evidence.NONE


def read(cards: Sequence[Card]) -> list[Part]:
    return _Reader(cards).read()


class _Reader:
    def __init__(self, cards: Sequence[Card]) -> None:
        self._cards, self._at = cards, 0
        self._parts: list[Part] = []
        self._step: list[_Input] = []
        self._translating = False
        self._job_ended = False
        self._last_opening = {card.text[:2]: at for at, card in enumerate(cards)}

    def read(self) -> list[Part]:
        while self._at < len(self._cards):
            text = self._cards[self._at].text[:_LAST_COLUMN]
            if not text.startswith(("//", "/*")):
                self._implied_input()
            elif _STATEMENT.match(text):
                self._obey(self._statement())
            else:  # a comment, a delimiter, a command to the spooler, or the null statement that ends a job
                self._job_ended |= text.rstrip() == "//"
                self._control()
        self._end_step()
        return self._parts

    def _control(self) -> None:
        self._parts.append(Part(Role.CONTROL, self._cards[self._at : self._at + 1]))
        self._at += 1

    def _statement(self) -> _Statement:
        card = last = self._cards[self._at]
        found = _STATEMENT.match(card.text[:_LAST_COLUMN])
        assert found
        self._control()
        operands, quoted = _operands(found[3])
        while quoted or operands.endswith(",") or last.text[_LAST_COLUMN : _LAST_COLUMN + 1].strip():
            while self._next_text().startswith("//*"):
                self._control()
            following = self._next_text()
            if not following.startswith("// ") or not following[2:].strip() or _UNMISTAKABLE.match(following):
                break
            last = self._cards[self._at]
            self._control()
            if quoted or operands.endswith(","):
                open_quote = "'" if quoted else ""
                more, quoted = _operands(open_quote + following[2:].lstrip())
                operands += more.removeprefix(open_quote)
        return _Statement(found[1].upper(), found[2].upper(), operands, card)

    def _next_text(self) -> str:
        return self._cards[self._at].text[:_LAST_COLUMN] if self._at < len(self._cards) else ""

    def _obey(self, statement: _Statement) -> None:
        self._job_ended = False
        if statement.operation in ("JOB", "EXEC"):
            self._end_step()
            program = _PROGRAM.match(statement.operands)
            self._translating = bool(program and program[1].upper() in _TRANSLATORS)
        elif statement.operation == "DD":
            name = statement.name.rpartition(".")[2]  # without the step of a procedure
            if statement.name or not self._step:  # a DD statement without a name is concatenated to the one before
                self._step.append(_Input(self._translating or name == "SYSLIN", name))
            if kind := _IN_STREAM.match(statement.operands):
                self._step[-1].in_stream = True
                self._step[-1].cards += self._in_stream_data(statement, ends_at_statement=kind[1] == "*")
            else:
                self._step[-1].elsewhere.append(statement)

    def _in_stream_data(self, statement: _Statement, *, ends_at_statement: bool) -> Sequence[Card]:
        delimiter = "/*"
        if named := _DELIMITER.search(statement.operands):
            delimiter = (named[1] or named[2]).replace("''", "'").replace("&&", "&")
            # JES2 let // end such data too, and JES3 did not. A delimiter that is there shows which was meant.
            ends_at_statement &= self._last_opening.get(delimiter[:2], 0) < self._at
        cards = self._until((delimiter, "//") if ends_at_statement else (delimiter,))
        if named and self._next_text().startswith(delimiter):
            self._control()
        return cards

    def _until(self, closers: tuple[str, ...]) -> Sequence[Card]:
        start = self._at
        while self._at < len(self._cards) and not self._cards[self._at].text.startswith(closers):
            self._at += 1
        return self._cards[start : self._at]

    def _implied_input(self) -> None:
        """Read cards that have no DD statement, for which the system supplies //SYSIN DD *."""
        opens_file = self._at == 0
        cards = self._until(("//", "/*"))
        following = _STATEMENT.match(self._next_text())
        if self._job_ended or (opens_file and following and following[2].upper() == "JOB"):
            self._parts += sort_out(cards, Part(Role.STRAY, (), "they stand outside any job"))
        else:
            self._step.append(_Input(self._translating, implied=True, cards=list(cards)))

    def _end_step(self) -> None:
        has_data = False
        for source in self._step:
            if source.translated:
                parts = [Part(Role.SOURCE, source.cards)]
            elif source.implied and has_data:
                why = "a // or /* card has ended this step's data before them, so the program never saw them"
                parts = sort_out(source.cards, Part(Role.STRAY, (), why))
            elif source.in_stream and not source.cards:
                parts = [] if source.elsewhere else [Part(Role.DATA, ())]
            else:
                refusals = tuple(map(_refusal, source.elsewhere))
                parts = sort_out(source.cards, Part(Role.DATA, (), refusals=refusals, unit=source.name))
            has_data |= any(part.role is Role.DATA and part.cards for part in parts)
            self._parts += parts
        self._step = []


def _operands(text: str) -> tuple[str, bool]:
    """The operand field, which ends at the first blank outside apostrophes, and whether an apostrophe is left open."""
    found = _OPERANDS.match(text)
    assert found
    return found[0], found["open"] is not None


def _refusal(statement: _Statement) -> Message:
    text = "this data set is concatenated to the deck, but is not in the stream; put its cards here, after DD *"
    return Message("error", text, statement.card.place())
