"""What mail, word processors, spreadsheets and scripts do to a whole deck, and how to undo it.

The deck is never read in its restored form: restoring it only shows which cause to name.
"""

import html
import quopri
import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import pairwise
from textwrap import dedent

from ..archive.card import Card
from ..messages import Message
from ..wording import plural

Lines = list[str]
_Test = Callable[[Lines], bool]
_Undoing = Callable[[Lines], tuple[Lines, str, str]]  # gives the lines restored, what was wrong, and the cure

_WRAPPED_AT = 65  # columns; mail programs wrap from about here on
_MOST_SHIFTED = 4  # places that are tried for a deck that is shifted as a whole
_SEPARATED = re.compile(r'(?:[0-9.]"?([,;\t])+"?[-0-9.].*){2}|^"?[-0-9.]+"?([,;\t])+"?[-0-9.]+"?[,;\t]*$')
_HEADER = re.compile(
    r"(From|To|Subject|Date|Received|Return-Path|MIME-Version|Message-ID|Content-\w+)[: ]", re.IGNORECASE
)
_WRAPPING = (
    (r"\s*(```|~~~)", r"\s*(```|~~~)\s*$", "stands between the fences of a web page's code block"),
    (r".*<<-?\s*['\"]?[\w!]+", r"\s*[A-Za-z_!]+\s*$", "stands inside a shell script"),
    (r"(?i).*<pre\b", r"(?i).*</pre>", "stands inside a web page"),
)


def _without_prefix(pattern: str) -> Callable[[Lines], Lines]:
    def restored(lines: Lines) -> Lines:
        marked = sum(bool(re.match(pattern, line)) for line in lines)
        if 2 * marked <= sum(bool(line.strip()) for line in lines):
            return lines
        return [line[found.end() :] for line in lines if (found := re.match(pattern, line))]

    return restored


def _without_header(lines: Lines) -> Lines:
    return lines[lines.index("") + 1 :] if _HEADER.match(lines[0]) and "" in lines else lines


def _between(opening: str, closing: str) -> Callable[[Lines], Lines]:
    def restored(lines: Lines) -> Lines:
        start = next((at for at, line in enumerate(lines) if re.match(opening, line)), None)
        ends = [at for at, line in enumerate(lines) if re.match(closing, line)]
        return lines if start is None or not ends or ends[-1] <= start else lines[start + 1 : ends[-1]]

    return restored


def _unescaped(lines: Lines) -> Lines:
    if len(lines) > 2 or "\\n" not in lines[0]:
        return lines
    return re.split(r"(?:\\r)?\\n", re.sub(r"""^b?["']|["']$""", "", lines[0]))


def _unquoted_printable(lines: Lines) -> Lines:
    text = "\n".join(lines)
    return (
        quopri.decodestring(text.encode()).decode(errors="replace").split("\n")
        if re.search("=(20|3D|\n)", text)
        else lines
    )


def _without_entities(lines: Lines) -> Lines:
    if not any(re.search("&(nbsp|amp|#160|#32);|<br", line) for line in lines):
        return lines
    return [html.unescape(re.sub(r"<br ?/?>", "", line)).replace("\xa0", " ") for line in lines]


def _without_cell_quotes(lines: Lines) -> Lines:
    cells = [re.fullmatch(r'"(.*)"[,;]*|(.*?)[,;]+', line) for line in lines]
    if 2 * sum(map(bool, cells)) <= len(lines):
        return lines
    return [
        (cell[1] or cell[2] or "").replace('""', '"') if cell else line for cell, line in zip(cells, lines, strict=True)
    ]


def _single_spaced(lines: Lines) -> Lines:
    return lines[::2] if len(lines) > 3 and not any(line.strip() for line in lines[1::2]) else lines


def _unwrapped(lines: Lines) -> Lines:
    kept = lines[:1]
    for before, line in pairwise(lines):
        if len(before) >= _WRAPPED_AT - 12 and len(line.split()) == 1 and len(line) < 10 and len(before + line) < 80:
            kept[-1] = f"{before.rstrip():{max(len(before.rstrip()) + 1, 75 - len(line))}}{line}"
        else:
            kept.append(line)
    return kept


def _shifted(lines: Lines, reads: _Test) -> tuple[Lines, str, str]:
    """The deck moved as a whole to where it reads, or else to column 1; with what was wrong, and the cure."""
    indent = min((len(line) - len(line.lstrip(" ")) for line in lines if line.strip()), default=0)
    if not indent:
        for count in range(1, _MOST_SHIFTED):
            moved = [" " * count + line if line else line for line in lines]
            if reads(moved):
                what = f"stands {plural(count, 'column')} too far to the left"
                return moved, what, f"put {plural(count, 'blank')} before every card, as sed 's/^/{' ' * count}/' does"
    to_the_left = ([line[count:] for line in lines] for count in range(indent, max(0, indent - _MOST_SHIFTED), -1))
    moved = next(filter(reads, to_the_left), []) or dedent("\n".join(lines)).split("\n")
    count = max((len(old) - len(new) for old, new in zip(lines, moved, strict=True) if new.strip()), default=0)
    cure = f"delete the first {plural(count, 'column')} of every card, as cut -c{count + 1}- does"
    return moved if count else lines, f"is indented by {plural(count, 'column')}", cure


def _plain_blanks(lines: Lines) -> Lines:
    """Make plain blanks of special spaces, if several lines have them. A single one is pointed out where it stands."""
    restored = [re.sub("[\xa0\u2002\u2007\u202f]", " ", line) for line in lines]
    return restored if sum(map(str.__ne__, lines, restored)) > 1 else lines


@dataclass(frozen=True)
class _Mangling:
    undo: Callable[[Lines], Lines]
    what: str  # is wrong with the deck
    cure: str

    def __call__(self, lines: Lines) -> tuple[Lines, str, str]:
        return self.undo(lines), self.what, self.cure


_MANGLINGS = (
    _Mangling(_unescaped, "is a string from a program, with \\n for each line end", "print the string to a file"),
    _Mangling(_without_header, "follows the header of a mail", "delete the header"),
    _Mangling(
        _unquoted_printable, "is in a mail's quoted-printable encoding", "save the attachment from the mail program"
    ),
    _Mangling(_without_prefix(r"(> ?)*>( |$)|>+"), "is quoted as in a mail", 'take the "> " off each line'),
    *(
        _Mangling(_between(opening, closing), where, "delete the lines around it")
        for opening, closing, where in _WRAPPING
    ),
    _Mangling(_without_entities, "has a web page's markup", "copy it from the page as the browser shows it"),
    _Mangling(_without_prefix(r" *[0-9]+(\t|: ?)"), "has a line number before each card", "take the numbers off"),
    _Mangling(
        _without_cell_quotes, "was saved by a spreadsheet, with quotes or separators added", "take them off each line"
    ),
    _Mangling(_plain_blanks, "has a word processor's no-break spaces", "replace them with plain blanks"),
    _Mangling(_single_spaced, "has an empty line after each card", "delete those lines"),
)
_WRAPPED = _Mangling(
    _unwrapped,
    "has had its long cards wrapped, as mail does",
    "join each pair of lines again, with the fields in their columns",
)


def cause(cards: Sequence[Card], reads: _Test, reads_whole: _Test, is_ours: _Test) -> Message | None:
    """The message to give for a deck that does not read, if undoing a known mangling makes it read.

    A shift can cut a count to its first digit, so a deck is taken as shifted only if all its cards then read.
    Lost columns cannot be restored, so there it is enough that the values are those of a deck of ours.
    """
    lines = [card.text for card in cards]
    first = next(card for card in cards if not card.is_blank)
    found = []
    undoings: list[_Undoing] = [*_MANGLINGS, partial(_shifted, reads=reads_whole), _WRAPPED]
    for undo in undoings:
        restored, what, cure = undo(lines) if lines else (lines, "", "")
        if restored != lines:
            lines = restored
            found.append((what, cure))
            if any(map(str.strip, lines)) and reads(lines):
                whats, cures = zip(*found, strict=True)
                return Message("error", f"the deck {' and '.join(whats)}; {', and '.join(cures)}", first.place())
    separated = [card for card in cards if _SEPARATED.search(card.text)]
    if (
        len(separated) > max(2, len(cards) / 3)
        and not any("=" in card.text or "  " in card.text.strip() for card in separated)
        and is_ours([re.sub('[,;\t"]+', " ", card.text) for card in cards])
    ):
        text = (
            "the deck seems to have been through a spreadsheet, which has put commas, semicolons or tabs between its "
            "values and lost their columns; go back to the original file, or give the values by name in a TOML case"
        )
        return Message("error", text, separated[0].place())
    return None
