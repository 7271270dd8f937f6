"""Writing a case as NAMELIST groups."""

from collections.abc import Iterator, Sequence
from typing import Any

from ...archive.card import SEQUENCE_START, WIDTH, Card, new_card
from ...messages import Place
from ..case import Case
from ..fields import Field, Index
from . import freeform
from .namelist import Group, elements_of, runs_of
from .namelist_group import OPENING, TOKEN, opened_group


def punch_groups(case: Case, groups: Sequence[Group], cards: Sequence[Card]) -> list[Card]:
    """Punch the cards for some NAMELIST groups.

    Args:
        case: The values.
        groups: Each `Group`, in order.
        cards: The deck that was read, if any. It is kept, and only changed values are touched.

    Returns:
        The whole deck.

    Example:
        >>> rate = Field("R", "rate", name="rate")
        >>> case = Case({"rate": rate}, "case")
        >>> case.put("rate", (), 0.25, Place("case"))
        >>> "".join(card.text for card in punch_groups(case, [Group("LOAN", [rate])], [])).split()
        ['&LOAN', 'R=0.25,', '&END']
    """
    if not cards:
        return [card for group, item in _reads(case, groups) for card in _punch_group(case, group, item)]
    deck = list(cards)
    edits: list[tuple[Place, str]] = []
    additions: dict[int, list[str]] = {}
    start = -1
    for group, item in _reads(case, groups):
        start = next(at for at in range(start + 1, len(deck)) if opened_group(deck[at]) == group.name)
        for field in group.fields:
            for index in elements_of(field, item):
                entry = case.entry(field.name, *index)
                slot = entry and entry.slot
                carried = bool(slot and slot.card < deck[start].number)  # from the item before
                if not entry or not (entry.changed or (carried and _differs_from_before(case, field, index))):
                    continue
                text = freeform.spell(case.value(field.name, *index))
                if slot and not carried and "*" not in slot.card_text[slot.first_column - 1 : slot.last_column]:
                    edits.append((slot, text))
                else:
                    additions.setdefault(start, []).append(f"{_target(field, index)}={text},")
    position = {card.number: at for at, card in enumerate(deck)}
    for slot, text in sorted(edits, reverse=True):
        deck[position[slot.card]] = freeform.replace_columns(deck[position[slot.card]], *slot[2:4], text)
    for start, items in additions.items():
        _insert_before_end(deck, start, items)
    unchanged = set(cards)
    # Columns 73-80 may hold sequence numbers, unless the deck has data there.
    width = WIDTH if any(len(card.text) > SEQUENCE_START for card in cards) else SEQUENCE_START
    return [part for card in deck for part in ([card] if card in unchanged else _folded(card, width))]


def _reads(case: Case, groups: Sequence[Group]) -> Iterator[tuple[Group, Index]]:
    for repeated, run in runs_of(groups):
        items: list[Index] = [(number,) for number in range(1, case.items + 1)] if repeated else [()]
        yield from ((group, item) for item in items for group in run)


def _differs_from_before(case: Case, field: Field, index: Index) -> bool:
    return bool(case.given(field.name, *index) != case.given(field.name, index[0] - 1, *index[1:]))


def _target(field: Field, index: Index) -> str:
    return f"{field.original}({index[-1]})" if field.size else field.original


def _insert_before_end(deck: list[Card], start: int, items: list[str]) -> None:
    """The last mention of a name wins, so new values go just before the group's end."""
    for at in range(start, len(deck)):
        card = deck[at]
        opening = OPENING.match(card.text)
        for token in TOKEN.finditer(card.text, opening.end() if opening else 0):
            if token["end"]:
                head = card.text[: token.start()]
                gap = "" if head.endswith((" ", ",")) else " "
                deck[at] = card._replace(text=head + gap + "".join(items) + " " + card.text[token.start() :])
                return


def _folded(card: Card, width: int) -> list[Card]:
    """Break a long card after commas."""
    cards = []
    while len(card.text.rstrip()) > width and (cut := card.text.rfind(",", 2, width) + 1):
        cards.append(card._replace(text=card.text[:cut]))
        card = new_card(" " + card.text[cut:])
    return [*cards, card]


def _punch_group(case: Case, group: Group, item: Index) -> list[Card]:
    items = []
    for field in group.fields:
        given = [(index, _to_punch(case, field, index)) for index in elements_of(field, item)]
        if all(value is not None for _, value in given):
            items.append(f"{field.original}={','.join(freeform.spell(value) for _, value in given)},")
        else:
            items += [
                f"{_target(field, index)}={freeform.spell(value)}," for index, value in given if value is not None
            ]
    return [*_folded(new_card(f" &{group.name} {''.join(items)}"), SEQUENCE_START), new_card(" &END")]


def _to_punch(case: Case, field: Field, index: Index) -> Any:
    """The value to punch. A blank is spelled out where the item before would otherwise hand its value on."""
    overrides = field.item and index[0] > 1 and _differs_from_before(case, field, index)
    return case.value(field.name, *index) if overrides else case.given(field.name, *index)
