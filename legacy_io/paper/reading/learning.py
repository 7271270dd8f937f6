"""The order in which a page's words are read, so that it teaches its typeface and the recogniser is spared.

The recogniser reads a sample of the rows, and what it reads surely becomes examples. Most numbers are then plain to the
typeface alone. The recogniser reads the words that are left, and those teach it more.
"""

import re
from collections.abc import Callable, Container, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import chain, islice
from statistics import median

import numpy as np

from ..geometry import grid
from ..geometry.ink import Grey
from ..geometry.rows import Blot, Row
from .names import with_letters_in_names
from .number_cells import DIGITS, PERHAPS_EXPONENT, SAME_SHAPE, Cells, combined, is_learnt, plain_number
from .typeface import Example, Typeface
from .words import ReadWord, WordReading, fits, is_unsure, look_again, look_at, text_of

_FIRST_SAMPLE, _LATER_SAMPLE = 1100, 300  # the recogniser always reads up to so many of a page's cells
_SURE = 0.97  # the confidence that makes a glyph an example
_ANOTHER_TYPEFACE = 0.05  # the share of sure digits which, read otherwise, shows that the type has changed

_UNLIKE = 0.2  # the strangeness of the middling cell of a word that is not of the typeface

# Rows above and below, and how many of them must agree.
_NEARBY = 5
_FEWEST_IN_A_COLUMN = 3
_MOSTLY = 0.7
# The kind, what may stand in such a column, and the least share of it that must be the kind's own character.
_KINDS_OF_COLUMN = ((".", ".,", 0.5), ("D", "D0OU", 0.3), ("0", "0123456789", 0.0))

_LONE_LETTER_IN_NUMBER = re.compile(
    r"[0-9.,][A-CF-Za-z](?![A-Za-z])|(?<![A-Za-z])[A-Za-z][0-9.,]"
    r"|[0-9]\.?[COQUG]+(?![A-Za-z])"  # broken zeros, which must not become examples of letters
)
_SURELY_COMMA = re.compile(r"\.[0-9]*(,)(?![0-9]+$)|(,)(?=[A-Za-z]|[0-9]{3}[,.])")


@dataclass(eq=False)
class _Word:
    row: Row
    blot: Blot
    pictures: Grey  # of its cells
    cells: Cells
    seen: WordReading | None = None  # by the recogniser, if it was asked
    reading: WordReading = field(default_factory=list)

    @property
    def text(self) -> str:
        return text_of(self.reading) or self.cells.guess

    @property
    def characters(self) -> str:
        """One for each cell, by the typeface; but the recogniser says D only of a true D."""
        seen = text_of(self.seen or []).ljust(len(self.pictures))
        return "".join("D" if other == "D" else guess for guess, other in zip(self.cells.guess, seen, strict=False))


_Lines = Sequence[Sequence[_Word]]


def _word(dark: Grey, row: Row, blot: Blot, height: float) -> _Word:
    if not blot.cells:
        return _Word(row, blot, np.zeros(0, np.uint8), Cells((), (), (), (), (), (), clear=False))
    with_neighbours = grid.cell_pictures(dark, row, blot, height)
    before, *heights, after = grid.ink_heights(with_neighbours)
    own = with_neighbours[1:-1]
    measures = grid.ink_feet(own), grid.ink_tails(own), grid.ink_amounts(own)
    return _Word(row, blot, own, Cells(blot.cells, (), heights, *measures, clear=not (before or after)))


def _with_following(lines: _Lines) -> Iterator[tuple[_Word, str]]:
    for line in lines:
        yield from zip(line, [*(word.text for word in line[1:]), ""], strict=True)


def _examples(word: _Word, following: str) -> Iterator[Example]:
    """The glyphs that were read surely, but for those about which the recogniser is often sure and wrong."""
    text = text_of(word.reading)
    if 1 < len(text) == len(word.pictures) and not _LONE_LETTER_IN_NUMBER.search(text):
        zeros = {found.start(1) for found in PERHAPS_EXPONENT.finditer(f"{text} {following}") if found[1] == "0"}
        commas = {found.start(found.lastindex or 0) for found in _SURELY_COMMA.finditer(text)}
        for at, each in enumerate(word.reading):
            if each.confidence > _SURE and each.text != " " and at not in zeros and (each.text != "," or at in commas):
                yield word.pictures[at], each.text


def _parts(lines: _Lines, is_wanted: Callable[[_Word], bool]) -> tuple[_Lines, list[Row]]:
    """The wanted words of each row that has some, and those rows with only these words."""
    wanted = [words for line in lines if (words := list(filter(is_wanted, line)))]
    return wanted, [words[0].row._replace(blots=[word.blot for word in words]) for words in wanted]


def _recognise(dark: Grey, lines: _Lines) -> list[Example]:
    """Reads the words that have no reading yet, and gives the examples among them."""
    unread, rows = _parts(lines, lambda word: word.seen is None and not word.reading)
    for word, reading in zip(chain(*unread), chain(*look_at(dark, rows)), strict=True):
        word.seen = word.reading = reading
    fresh = set(chain(*unread))
    return [each for word, following in _with_following(lines) if word in fresh for each in _examples(word, following)]


def _is_another(typeface: Typeface, examples: Sequence[Example]) -> bool:
    digits = [(picture, label) for picture, label in examples if label in DIGITS & typeface.known]
    guesses = [SAME_SHAPE.get(each.best, each.best) for each in typeface.likenesses([cell for cell, _ in digits])]
    wrong = sum(guess != label for guess, (_, label) in zip(guesses, digits, strict=True))
    return wrong > 1 + _ANOTHER_TYPEFACE * len(digits)


def _compare(words: Sequence[_Word], typeface: Typeface) -> None:
    likenesses = iter(typeface.likenesses([picture for word in words for picture in word.pictures]))
    for word in words:
        word.cells = word.cells._replace(likenesses=list(islice(likenesses, len(word.pictures))))


def _note_columns(lines: _Lines) -> None:
    """Tells each word what kind of character its columns hold in the rows above and below."""
    fixed = [line[0].row for line in lines if line[0].row.fixed]
    if not fixed:
        return
    page = grid.grid_of(fixed)
    places = {
        word: (at, np.rint(page.column(word.blot.cells) - round(page.columns[0])).astype(int))
        for at, line in enumerate(lines)
        for word in line
        if word.blot.cells
    }
    table = np.full((len(lines), round(np.ptp(page.columns)) + 2), " ")
    for word, place in places.items():
        table[place] = list(word.characters)
    nearby = np.isin(np.abs(np.subtract.outer(range(len(lines)), range(len(lines)))), range(1, _NEARBY + 1)) * 1.0
    filled = nearby @ (table != " ")
    usual = np.full(table.shape, " ")
    for kind, members, least_share in reversed(_KINDS_OF_COLUMN):
        is_kind = (nearby @ np.isin(table, list(members)) >= _MOSTLY * filled) & (filled >= _FEWEST_IN_A_COLUMN)
        usual[is_kind & (nearby @ (table == kind) >= least_share * filled)] = kind
    for word, place in places.items():
        word.cells = word.cells._replace(columns="".join(usual[place]))


def _settle(lines: _Lines, words: Container[_Word]) -> None:
    for word, following in _with_following(lines):
        if word in words:
            word.reading = combined(word.cells, word.seen or [], following)


def _look_again(dark: Grey, lines: _Lines, typeface: Typeface) -> None:
    """Where the typeface has given a second opinion, further looks add nothing."""

    def is_wanted(word: _Word) -> bool:
        has_opinion = len(word.reading) == len(word.pictures) > 0 and typeface.known >= DIGITS
        return not has_opinion and is_unsure(word.reading, word.row, word.blot)

    unsure, rows = _parts(lines, is_wanted)
    first = [[word.seen or [] for word in words] for words in unsure]
    for word, reading in zip(chain(*unsure), chain(*look_again(dark, rows, first)), strict=True):
        word.seen = reading
    _settle(lines, set(chain(*unsure)))


def _read(word: _Word, typeface: Typeface) -> ReadWord:
    strangeness = [each.strangeness for each in word.cells.likenesses]
    is_other_type = bool(strangeness) and is_learnt(typeface.known) and median(strangeness) > _UNLIKE
    return ReadWord(
        word.blot, with_letters_in_names(word.reading), fits(word.reading, word.row, word.blot), is_other_type
    )


def read_rows(dark: Grey, rows: Sequence[Row], typeface: Typeface) -> list[list[ReadWord]]:
    height = grid.type_height(rows)
    lines = [[_word(dark, row, blot, height) for blot in row.blots] for row in rows]
    words = list(chain(*lines))
    sample = _LATER_SAMPLE if typeface.known >= DIGITS else _FIRST_SAMPLE
    every = 1 + sum(len(word.pictures) for word in words) // sample
    examples = _recognise(dark, lines[every // 2 :: every])
    if _is_another(typeface, examples):
        typeface.forget()
    typeface.learn(examples)
    _compare(words, typeface)
    _note_columns(lines)
    for word in words:
        if word.seen is None:
            word.reading = plain_number(word.cells)

    if examples := _recognise(dark, lines):
        typeface.learn(examples)
        _compare([word for word in words if word.seen is not None], typeface)
        _note_columns(lines)
    _settle(lines, {word for word in words if word.seen is not None})
    _look_again(dark, lines, typeface)
    return [[_read(word, typeface) for word in line] for line in lines]
