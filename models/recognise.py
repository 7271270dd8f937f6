"""How much some cards look like each program's deck, from 0 to 1.

The tests are loose on purpose: a damaged deck should reach its own reader, which can say what is wrong with it.
"""

import re
from collections.abc import Sequence

_NUMBER = r"[-+−–]?\.?[0-9OlI][0-9OlI.,%*]*(?:[EeDd][-+]?[0-9]+)?"
_LONE_NUMBER = re.compile(rf"\s*{_NUMBER}\s*$")
_TWO_NUMBERS = re.compile(rf"\s*(?:{_NUMBER}[\s,]+{_NUMBER}|2\*{_NUMBER})(?!\S)")
_COUNT = re.compile(r"\s*\S{1,2}(?:\s*$| {3,})")
_DIGITS = re.compile(r"[0-9][0-9.]*")
_WORD = re.compile(r"[^\W\d]{3}")
_PAFC_GROUP = re.compile(r"\s*[&$] ?(INDEX|CONST|FUCEC|INPUTS|FACTR|NENEG|ENG|ECON)\b", re.IGNORECASE)
_MENU_ANSWER = re.compile(rf'\s*"?({_NUMBER}|[YNAL]|yes|no|annual|levelized|)"?\s*$', re.IGNORECASE)


def _punched(lines: Sequence[str], count: int) -> list[str]:
    return [line[:72] for line in lines[: count + 10] if line.strip()][:count]


def _is_data(line: str) -> bool:
    return not _WORD.search(line) and not _MENU_ANSWER.match(line) and bool(_DIGITS.search(line))


def compare(lines: Sequence[str]) -> float:
    """A small count alone on a card; titles; then cards of several numbers."""
    cards = _punched(lines, 45)
    if not any(_COUNT.match(card) for card in cards[:2]):
        rate_cards = sum(bool(_TWO_NUMBERS.match(card)) for card in cards[-6:])
        return 0.4 if cards and _WORD.search(cards[0]) and rate_cards >= 5 else 0.0
    data = 0
    for card in cards[1:]:
        data += _is_data(card)
        if data == 2:
            return 0.9
    if len(cards) > 1 and len(cards[1].strip()) > 9 and _WORD.search(cards[1]) and cards[0].strip() != "0":
        return 0.5
    return 0.3 if lines[0].startswith(" ") and len(cards) == 1 else 0.0


def fep(lines: Sequence[str]) -> float:
    """A title; a card of many numbers; then fuels, each a name and several numbers."""
    cards = _punched(lines, 7)
    control = next((at for at, card in enumerate(cards[:3]) if _is_data(card) and len(_DIGITS.findall(card)) > 3), None)
    fuels = sum(bool(_WORD.search(card[:26])) and len(_DIGITS.findall(card[8:])) > 2 for card in cards)
    if cards and _COUNT.match(cards[0]) and control != 0 and _LONE_NUMBER.match(cards[0]):
        return 0.0
    if control is None:
        return 0.5 if fuels >= max(2, len(cards) - 2) else 0.0
    return 0.9 if fuels else 0.5 if len(cards[control]) > 40 else 0.0


def pafc(lines: Sequence[str]) -> float:
    """Its NAMELIST groups. Its report begins with an echo of them, but is not a deck."""
    groups = [line for line in lines if ("&" in line or "$" in line) and _PAFC_GROUP.match(line)]
    if not groups or any("COST( 1)=" in line for line in lines):
        return 0.0
    return 1.1


def cogen(lines: Sequence[str]) -> float:
    """Twelve pairs of loads, then single answers."""
    cards = _punched(lines, 41)
    if not cards or (_COUNT.match(cards[0]) and _LONE_NUMBER.match(cards[0]) and "0" in map(str.strip, cards[:20])):
        return 0.0
    pairs = sum(bool(_TWO_NUMBERS.match(card)) for card in cards[:12])
    if pairs >= min(10, len(cards)) and not (_COUNT.match(cards[0]) and not _TWO_NUMBERS.match(cards[0])):
        return 0.9 if len(cards[0].split()) < 4 or not _is_data(cards[0]) else 0.3
    if len(cards) < 17 or _COUNT.match(cards[0]):
        return 0.0
    numeric = sum(bool(_LONE_NUMBER.match(card) or _TWO_NUMBERS.match(card)) for card in cards)
    return 0.6 if numeric >= len(cards) - 2 else 0.0


def fossilom(lines: Sequence[str]) -> float:
    """One short answer a line, starting with a menu item. Only a run's identification is longer."""
    cards = [line.strip() for line in lines[:60]]
    first = next((card for card in cards if card), "")
    runs_at_once = cards[:2] == ["", ""] and first == cards[2]  # two empty answers are item 0
    if not runs_at_once and (not first[:1].isdigit() or len(first) > 2):
        return 0.0
    answers = [card for before, card in zip(["?", *cards], cards, strict=False) if before not in ("0", "")]
    share = sum(bool(_MENU_ANSWER.match(card)) for card in answers if "  " not in card) / len(answers)
    if share < 0.7:
        return 0.0
    return share * (0.9 if {"0", "99"} & {line.strip() for line in lines} else 0.5)
