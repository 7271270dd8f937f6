"""A READ by FORMAT."""

from collections.abc import Iterator, Sequence
from functools import lru_cache, partial
from itertools import islice

from ... import limits
from ...archive.card import SEQUENCE_START, WIDTH, Card
from ...archive.evidence import Evidence
from ..fields import Value
from ..fixed.fixed_card import FixedCard
from ..fixed.plain_card import PlainCard
from ..format_statement import REAL_LETTERS, BadFormat, Descriptor, FormatStatement
from .hopper import Hopper
from .read import Item, Read, Values

_BLANK: dict[str, Value] = {"A": "", "L": False, **dict.fromkeys(REAL_LETTERS, 0.0)}


class _CardLayout(FixedCard):
    def __init__(self, slots: Sequence[Descriptor]) -> None:
        if any(slot.start + slot.width > limits.CARD_COLUMNS for slot in slots):
            raise BadFormat(f"the FORMAT goes past the limit of {limits.CARD_COLUMNS:,} columns on one card", 0)
        super().__init__("this FORMAT", slots, tight=False)
        self.plain = PlainCard(slots, self.gaps)
        self.numeric = [slot for slot in slots if slot.letter != "A"]
        self.blanks = [_BLANK.get(slot.letter, 0) for slot in slots]
        self.runs = [at for at, slot in enumerate(slots) if slot.letter == "A" and slot.continues]
        self.reads_last_columns = any(
            slot.start < WIDTH and slot.start + slot.width > SEQUENCE_START for slot in self.numeric
        )


_card_layout = lru_cache(maxsize=256)(_CardLayout)


@lru_cache(maxsize=256)
def parsed(statement: str, *, remark: bool) -> FormatStatement:
    return FormatStatement(statement, remark=remark)


@lru_cache(maxsize=256)
def layout(statement: FormatStatement, count: int, zeros: bool | None) -> tuple[_CardLayout, ...]:
    """The cards of one READ of so many values."""
    if count > limits.VALUES_READ or (count > statement.fields and not statement.reverts):
        why = f"the limit is {limits.VALUES_READ:,}" if statement.reverts else "its last group needs a field"
        raise BadFormat(f"the FORMAT cannot read {count:,} values: {why}", 0)
    cards = [_card_layout(tuple(slots)) for slots in islice(statement.cards(count, zeros), limits.FILE_CARDS + 1)]
    if len(cards) > limits.FILE_CARDS:
        raise BadFormat(f"the FORMAT reads more than {limits.FILE_CARDS:,} cards, the limit for one READ", 0)
    return tuple(cards)


def natural_count(statement: FormatStatement, hopper: Hopper) -> int:
    """One value for each descriptor; for *(...), as many as its card holds."""
    if not statement.unlimited:
        return statement.fields
    before, slots = _up_to_the_open_card(statement)
    card = hopper.peek(len(before))
    punched = len(card.text.rstrip()) if card else 0
    return sum(before) + next((at for at, slot in enumerate(slots) if slot.start >= punched), len(slots))


@lru_cache(maxsize=16)
def _up_to_the_open_card(statement: FormatStatement) -> tuple[list[int], list[Descriptor]]:
    """How many values each card before that of *(...) has, and more fields of that card than can be punched."""
    *before, last = statement.cards(statement.fields + limits.CARD_COLUMNS)
    if len(last) < limits.CARD_COLUMNS or last[-1].start < limits.CARD_COLUMNS - 1:
        raise BadFormat("say how many values this READ takes: its *(...) does not just go on along one card", 0)
    return [len(slots) for slots in before], last


def read_formatted(hopper: Hopper, cards: tuple[_CardLayout, ...], number: int, *, multibyte: bool) -> Read:
    """Make READ `number` by a FORMAT. With `multibyte`, the original may have counted columns otherwise."""
    values: Values = []
    for at, fixed in enumerate(cards):
        if at and not fixed.slots and hopper.peek() is None:  # a closing slash, at the end of the file
            break
        card = hopper.take(f"card {at + 1} of READ {number}" if at else f"READ {number}")
        plain = None if hopper.may_be_cut else fixed.plain.values(card.text)
        values += _checked(hopper, card, fixed, len(values)) if plain is None else plain
        if multibyte and not card.text.isascii():
            _warn_of_bytes(hopper, card, fixed)
        if hopper.numbering is Evidence.PROVED and fixed.reads_last_columns and hopper.log.is_new(fixed):
            text = "every card has a sequence number here, and this FORMAT reads it as data"
            hopper.log.warning(text, card.place(SEQUENCE_START + 1, WIDTH))
    return Read(hopper.taken, values, partial(_items, hopper.taken, cards, values), "", cards)


def _checked(hopper: Hopper, card: Card, fixed: _CardLayout, before: int) -> Values:
    values = fixed.cut(card, hopper, partial(_label, fixed, before)).values
    for at in fixed.runs:  # so that the pieces of a 20A4 can be joined
        values[at] = str(values[at] or "").ljust(fixed.slots[at].width)
    return [blank if value is None else value for value, blank in zip(values, fixed.blanks, strict=True)]


def _label(fixed: FixedCard, before: int, at: int) -> str:
    return f"value {before + at + 1}, {fixed.slots[at]}"


def _items(cards: Sequence[Card], layouts: Sequence[FixedCard], values: Values) -> Iterator[Item]:
    fields = ((card, slot) for card, fixed in zip(cards, layouts, strict=False) for slot in fixed.slots)
    for at, (card, slot) in enumerate(fields):
        yield Item(str(slot), at + 1, values[at], card.place(slot.start + 1, slot.start + slot.width))


def _warn_of_bytes(hopper: Hopper, card: Card, fixed: _CardLayout) -> None:
    as_bytes = card.text.encode().decode("cp437")
    for slot in fixed.numeric:
        ours, theirs = (text[slot.start : slot.start + slot.width].strip(" ") for text in (card.text, as_bytes))
        if ours != theirs:
            hopper.log.warning(
                f'this field is "{ours}" if the columns count characters, as here, but "{theirs}" if they count bytes, '
                "as in most compilers; --encoding cp437 counts bytes, and --encoding utf-8 characters",
                card.place(slot.start + 1, slot.start + slot.width),
            )
            return
