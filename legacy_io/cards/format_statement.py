"""A FORMAT statement, as the fields of each card that it reads.

fortranformat checks each edit descriptor. The groups are ours to unfold: the library expands any repeat without limit,
loses what follows a colon, and cannot say where a statement is wrong.
"""

import re
from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from .. import limits
from ..archive.card import WIDTH
from .fortranformat_adapter import is_valid_edit

REAL_LETTERS = frozenset({"F", "E", "D", "G", "ES", "EN"})
BASES = {"B": 2, "O": 8, "Z": 16}

_DATA = frozenset({"A", "I", "L", *BASES, *REAL_LETTERS})

_OPENING = re.compile(r"(?:[0-9 ]*FORMAT)?\s*\(", re.IGNORECASE)
_HOLLERITH = re.compile(r"\s*([0-9][0-9 ]{0,8})[Hh]")
_QUOTED = re.compile(r"""\s*('(?:[^']|'')*'|"(?:[^"]|"")*")""")
# Blanks mean nothing in a FORMAT, and old compilers did without most of the commas.
_EDIT = re.compile(
    r"[,):]|\*\(|(?P<times>[0-9]*)(?:[(/]|(?:E[SN]|[FEDG])[0-9]+(?:\.[0-9]+(?:E[0-9](?![0-9.]))?)?"
    r"|[IBOZ][0-9]+(?:\.[0-9]+)?|L[0-9]+|A[0-9]*)|[+-]?[0-9]+P|[0-9]*X|T[LR]?[0-9]+|B[NZ]|S[PS]?"
)
_PARTS = re.compile(r"(?P<before>[+-]?[0-9]+)?(?P<name>[A-Z]+)(?P<after>[0-9]*)\.?(?P<decimals>[0-9]*)")
_LONGEST_EDIT = 24


class BadFormat(ValueError):
    def __init__(self, text: str, offset: int) -> None:
        super().__init__(text)
        self.offset = offset


class Descriptor(NamedTuple):
    """One field of a card."""

    letter: str  # A, I, L, or one of BASES or REAL_LETTERS
    start: int  # columns before it
    width: int
    decimals: int = 0
    scale: int = 0  # kP
    zeros: bool | None = None  # whether blanks count as zeros; None where nothing says so, as in FORTRAN 66
    continues: bool = False  # it is one of a run, such as 20A4
    to_the_end: bool = False  # an A without a width: it takes the rest of the card, however long

    def __str__(self) -> str:
        if self.to_the_end:
            return self.letter
        return f"{self.letter}{self.width}" + (f".{self.decimals}" if self.letter in REAL_LETTERS else "")


class _Edit(NamedTuple):
    name: str
    size: int = 0  # a width, a number of columns, or a scale
    decimals: int = 0
    continues: bool = False
    offset: int = 0  # in the statement


class FormatStatement:
    """A parsed FORMAT. With `remark`, text may follow it after a blank, as where it is read from a card."""

    def __init__(self, statement: str, *, remark: bool = False) -> None:
        self._edits, self._reversion, self.unlimited = _unfolded(statement, remark=remark)
        self.fields = sum(edit.name in _DATA for edit in self._edits)
        self.reverts = any(edit.name in _DATA for edit in self._edits[self._reversion :])

    def cards(self, values: int | None = None, zeros: bool | None = None) -> Iterator[list[Descriptor]]:
        """One READ of so many values; by default, one for each descriptor. For more, the FORMAT must revert."""
        left = self.fields if values is None else values
        scale = 0
        column = 0
        edits = self._edits
        card: list[Descriptor] = []
        while True:
            for name, size, decimals, continues, _ in edits:
                if not left and (name in _DATA or name == ":"):
                    break
                if name in _DATA:
                    width = size or max(1, WIDTH - column)
                    card.append(Descriptor(name, column, width, decimals, scale, zeros, continues, not size))
                    column, left = column + width, left - 1
                elif name == "/":
                    yield card
                    card = []
                    column = 0
                elif name in ("BN", "BZ"):
                    zeros = name == "BZ"
                elif name == "P":
                    scale = size
                elif name in ("X", "TR"):
                    column += size
                elif name == "TL":
                    column = max(0, column - size)
                elif name == "T":
                    column = size - 1
            else:
                if self.unlimited and self.reverts:  # *(...) goes on along the same card, up to its next field
                    edits = self._edits[self._reversion :]
                    continue
            yield card
            if not left or not self.reverts:
                return
            card = []
            column = 0
            edits = self._edits[self._reversion :]


def _unfolded(statement: str, *, remark: bool) -> tuple[list[_Edit], int, bool]:
    """The edits without their groups; the last outermost group, to which a READ reverts; and whether it is *(...)."""
    opening = _OPENING.match(statement)
    if not opening:
        raise BadFormat("a FORMAT starts with an opening parenthesis", 0)
    edits: list[_Edit] = []
    groups = [(0, 1)]  # where each open group starts, and its repeat count
    reversion = 0
    unlimited = False
    at = opening.end()
    while groups:
        token, times, end = _next_token(statement, at)
        if not 1 <= times <= limits.REPEAT_COUNT:
            raise BadFormat(f"a repeat count must be 1 to {limits.REPEAT_COUNT:,}", at)
        if (token == "*(" and len(groups) > 1) or (unlimited and len(groups) == 1 and token != ")"):
            raise BadFormat("*(...) must be the last item of the FORMAT, and stand in no other group", at)
        if token in ("(", "*("):
            unlimited |= token == "*("
            if len(groups) > limits.FORMAT_NESTING:
                raise BadFormat(f"groups are nested deeper than {limits.FORMAT_NESTING}, which is the limit", at)
            reversion = len(edits) if len(groups) == 1 else reversion
            groups.append((len(edits), times))
        elif token != ",":
            start, times = groups.pop() if token == ")" else (len(edits), times)
            body = edits[start:] if token == ")" else [_edit(token, at)._replace(continues=times > 1, offset=at)]
            if start + len(body) * times > limits.FORMAT_EDITS:
                raise BadFormat(
                    f"the FORMAT unfolds to more than {limits.FORMAT_EDITS:,} items, which is the limit", at
                )
            edits[start:] = body * times
        at = end
    if statement[at:].strip() and not (remark and statement[at].isspace()):
        raise BadFormat("text follows the closing parenthesis", at)
    _check_widths(edits + edits[reversion:] if unlimited else edits)
    return edits, reversion, unlimited


def _check_widths(edits: list[_Edit]) -> None:
    """An A without a width takes that of its variable, which is not known here. So no field can follow it."""
    bare = None
    for edit in edits:
        if bare and edit.name in _DATA:
            raise BadFormat(
                "this A needs a width, such as A8: its variable's length says where the next field starts", bare.offset
            )
        if edit.name in ("/", "T"):
            bare = None
        elif edit.name == "A" and not edit.size:
            bare = edit


def _next_token(statement: str, at: int) -> tuple[str, int, int]:
    """The token without its repeat count, that count, and where it ends. A text stands for as many blanks."""
    if found := _HOLLERITH.match(statement, at):
        length = int(found[1].replace(" ", ""))
        return f"{length}X", 1, min(len(statement), found.end() + length)
    if found := _QUOTED.match(statement, at):
        quote = found[1][0]
        return f"{len(found[1][1:-1].replace(quote * 2, quote))}X", 1, found.end()
    places = [
        place for place in range(at, min(len(statement), at + limits.CARD_COLUMNS)) if not statement[place].isspace()
    ][:_LONGEST_EDIT]
    if not places:
        raise BadFormat("a closing parenthesis is missing", len(statement))
    if not (found := _EDIT.match("".join(statement[place].upper()[0] for place in places))):
        known = "A, I, F, E, ES, EN, D, G, L, B, O, Z, H, X, T, TL, TR, P, BN, BZ"
        raise BadFormat(f"expected {known}, a slash or a group here", places[0])
    times = found["times"] or ""
    return found[0][len(times) :], int(times or 1), places[found.end() - 1] + 1


def _edit(token: str, at: int) -> _Edit:
    edit = _parsed(token)
    if edit is None:
        raise BadFormat(f"{token} is not a valid edit descriptor", at)
    if max(abs(edit.size), edit.decimals) > limits.CARD_COLUMNS:
        raise BadFormat(f"{token} goes past the limit of {limits.CARD_COLUMNS:,} columns", at)
    return edit


@cache
def _parsed(token: str) -> _Edit | None:
    if token in "/:":
        return _Edit(token)
    whole = "1X" if token == "X" else token
    if token[0] in REAL_LETTERS and "." not in token:  # F8 is F8.0
        whole += ".0"
    parts = _PARTS.match(whole)
    if not parts or not is_valid_edit(whole):
        return None
    name = parts["name"]
    size = int(parts["before"] or parts["after"] or 0)
    if not size and name in _DATA and token != "A":
        return None
    return _Edit(name, size, int(parts["decimals"]) if name in REAL_LETTERS else 0)
