"""How much some cards look like each program's deck, from 0 to 1.

A count, a title and cards of numbers are any FORTRAN program's deck. So a program claims a deck only by cards that are
its own, and each test asks for few enough of them that a damaged deck still reaches its reader. A deck with no more
than the right outline scores `_POSSIBLE`, and the registry takes it only if all of it reads without a complaint.
"""

import re
from collections.abc import Sequence
from itertools import pairwise

_OURS, _POSSIBLE = 0.9, 0.1

_NUMBER = r"[-+−–]?\.?[0-9OlI][0-9OlI.,%*]*(?:[EeDd][-+]?[0-9]+)?"  # or one with a typist's slip
_FRACTION = r"0?\.[0-9]+"
_NUMBERS = re.compile(rf"\s*(?:{_NUMBER}(?:[\s,]+|$))*+")
_NUMERIC_FIELD = re.compile(r" *(?:[-+]?[0-9]*\.?[0-9]*) *")
_WORD = re.compile(r"[^\W\d]{2}")


def _punched(lines: Sequence[str]) -> list[str]:
    return [line for line in lines if line.strip()]


def _with_points(lines: Sequence[str]) -> list[str]:
    """The cards with points for commas. Fixed columns need none, so any that stand there are decimal marks."""
    return [line.replace(",", ".") for line in _punched(lines)]


def _leading_numbers(card: str) -> int:
    """How many values a card starts with. A remark may follow them."""
    found = _NUMBERS.match(card.replace("2*", "0 "))  # a repeat is two values
    return len(found[0].replace(",", " ").split()) if found else 0


def _fits(card: str, picture: str) -> bool:
    """Whether a card fits a picture: a run of 9s is a number or blank, a blank is a blank, and A is anything."""
    card = card.ljust(len(picture))
    return all(
        _NUMERIC_FIELD.fullmatch(card[slice(*run.span())]) if "9" in run[0] else card[slice(*run.span())].isspace()
        for run in re.finditer("9+| +", picture)
    )


_COUNT_CARD = re.compile(r"\s*[^\s.]{1,2}(?:\.?\s*$| {3,})")
# The one has moisture, dry weight and a unit; the other five sums, the discount rate, the tax rate and three codes.
_FUEL_IN_COLUMNS = re.compile(r" *0?\.[0-9]+ *(?<=^.{5}) *[0-9]{2,}\.?[0-9]* *(?<=^.{11}) {0,7}[^\W\d]")
_FINANCE_IN_COLUMNS = re.compile(
    r"[-+0-9. ]{50} *0?\.[0-9]+ *(?<=^.{54}) *0?\.[0-9]* *(?<=^.{58})[0-9 ](?: [1-9]|1[0-9]|20)[ 12][0-9 ]"
)
_FUEL_ANYWHERE = re.compile(rf"\s*{_FRACTION}\s*[0-9]{{2}}[0-9.]*\s*[^\W\d]")
_FINANCE_ANYWHERE = re.compile(r"(?:[0-9\s]*+\.){6,9}[0-9\s]*$")
_CARDS_BEFORE_THE_YEARS = 41  # with ten alternatives


def compare(lines: Sequence[str]) -> float:
    """Score a COMPARE deck by its count, fuel and finance cards: two in their columns, or all three in order."""
    cards = _with_points(lines)[: _CARDS_BEFORE_THE_YEARS + 4]
    count = any(map(_COUNT_CARD.match, cards[:2]))
    fuel = any(map(_FUEL_IN_COLUMNS.match, cards[1:]))
    finance = any(_FINANCE_IN_COLUMNS.match(card) and card.count(".", 0, 50) <= 5 for card in cards[1:])
    if count + fuel + finance >= 2 and (count or _leading_numbers(cards[-1][:8])):
        return _OURS
    if count and (number := cards[0].strip()[:2].strip()).isdecimal():
        fuels, finances = (cards[1 + kind * int(number) :][: int(number)] for kind in (1, 3))
        if any(map(_FUEL_ANYWHERE.match, fuels)) and any(map(_FINANCE_ANYWHERE.match, finances)):
            return _OURS
    return _POSSIBLE if count else 0.0


_CONTROL_CARD = "9  99  9999  9999999999  99  999999  999999 9999999  999999  999999  999"
_FEP_FUEL_CARD = "AAAAAAAAAAAAAAAAAA  AAAAAA  99999  999999  9999999  99999  99999  99999 "
_CONTROL_ANYWHERE = re.compile(rf"\s*[0-9]\s+[0-9]{{1,2}}\s+(?:[0-9.]+\s+){{2,6}}(?:{_FRACTION}(?:\s+|$)){{3}}")
_FEP_FUEL_ANYWHERE = re.compile(r"\s*[^\W\d].*[^\W\d]\S*(?:\s+[0-9.]+){3}")


def fep(lines: Sequence[str]) -> float:
    """Score a FEP deck by two cards in its columns, or by a control card and fuels of any spacing."""
    cards = [card[:80] for card in _with_points(lines)[:13]]
    fuels = [card for card in cards if _WORD.search(card[:26]) and len(card[28:72].split()) > 2]
    control = any(_fits(card, _CONTROL_CARD) and card[4:5].isdigit() and len(card.split()) > 4 for card in cards[:3])
    in_columns = sum(_fits(card, _FEP_FUEL_CARD) and bool(card[20:26].strip()) for card in fuels[:3])
    if control + in_columns >= 2 and len(fuels) >= len(cards) - 3:
        return _OURS
    if any(map(_CONTROL_ANYWHERE.match, cards[:3])) and (control or any(map(_FEP_FUEL_ANYWHERE.match, cards[1:4]))):
        return _OURS
    return _POSSIBLE if fuels else 0.0


_PAFC_GROUP = re.compile(r"\s*[&$] ?(INDEX|CONST|FUCEC|INPUTS|FACTR|NENEG|ENG|ECON)\b", re.IGNORECASE)
_PAFC_VARIABLE = re.compile(r"\b(IN81|IN791|CMRIN|CMROT|HSHIF|LSHIF|CREPL|ENPU|AVHT|NSTAR) *=", re.IGNORECASE)
_PAFC_REPORT = re.compile(r"COST\( ?1\) ?=|INFORMATION OF ECONOMIC FACTOR")


def pafc(lines: Sequence[str]) -> float:
    """One of its groups, with a variable of its own. Its report begins with an echo of them, but is not a deck."""
    cards = _punched(lines)
    first = next(
        (at for at, card in enumerate(cards) if ("&" in card or "$" in card) and _PAFC_GROUP.match(card)), None
    )
    if first is None or any(map(_PAFC_REPORT.search, cards)):
        return 0.0
    namelist = sum(bool(re.search(r"[=&$/]|^[-+0-9.,*Ee\s]+$", card)) for card in cards)
    return _OURS if any(map(_PAFC_VARIABLE.search, cards[first:])) and 2 * namelist > len(cards) else _POSSIBLE


def cogen(lines: Sequence[str]) -> float:
    """Score a COGEN deck by about twelve pairs of loads, and then single answers."""
    cards = _punched(lines)[:29]
    if sum(_leading_numbers(card) == 2 for card in cards[:13]) >= 9:
        answers = [_leading_numbers(re.sub(r",(?=[0-9])", "", card)) == 1 for card in cards[13:]]
        if answers and sum(answers) >= 0.75 * len(answers):
            return _OURS
    return _POSSIBLE if any(map(_leading_numbers, cards[:1])) else 0.0


_MENU_ANSWER = re.compile(rf'"?({_NUMBER}|[YNAL]|yes|no|annual|levelized)"?', re.IGNORECASE)
_MENU_ITEM = re.compile(r"[0-9O]|1[0-9]|99")
_RUN = ("0", "O")


def fossilom(lines: Sequence[str]) -> float:
    """One short answer a line, and two of three marks: a menu item first, a run with a name, and the closing 99."""
    cards = [line.strip() for line in lines]
    punched = _punched(cards) or [""]
    opens = bool(_MENU_ITEM.fullmatch(punched[0]))
    closes = punched[-1] == "99"
    if closes and cards[:2] == ["", ""]:  # two empty answers are item 0
        cards = ["0", *cards[2:]]
    named_run = any(item in _RUN and _WORD.search(name) for item, name in pairwise(cards))
    answers = [card for before, card in pairwise(["?", *cards[:60]]) if card and before not in (*_RUN, "")]
    short = sum(bool(_MENU_ANSWER.fullmatch(card)) for card in answers) >= 0.6 * len(answers)
    ends_a_session = closes and (len(punched) < 20 or "0" in punched[-3:])  # and not a column of numbers
    if short and opens + named_run + ends_a_session >= 2:
        return _OURS
    return _POSSIBLE if opens or closes else 0.0
