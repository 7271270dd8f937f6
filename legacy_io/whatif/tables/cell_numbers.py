"""Numbers as a spreadsheet shows them: `1.428.000,50 €`, `($1,200)`, `15%`."""

import re
from collections.abc import Iterable
from decimal import Decimal
from typing import NamedTuple

_SHOWN = re.compile(
    r"(?P<before>[-−+($€£\s]*)(?P<digits>[0-9.,][0-9.,'’\s]*)(?P<power>[Ee][-+]?[0-9]{1,3})?(?P<after>[)%$€£\s]*)"
)
_PLAIN = {
    mark: re.compile(rf"(?:[0-9]*|[1-9][0-9]{{0,2}}(?:[{other}'’\s][0-9]{{3}})+)(?:[{mark}][0-9]*)?")
    for mark, other in (".,", ",.")
}
_LONGEST = 60


class Shown(NamedTuple):
    readings: dict[str, Decimal]  # by the decimal mark that would give each
    percent: bool

    @property
    def is_ambiguous(self) -> bool:
        return len(set(self.readings.values())) > 1


def shown(text: str) -> Shown | None:
    found = _SHOWN.fullmatch(text) if len(text) <= _LONGEST else None
    if not found or not any(map(str.isdigit, digits := found["digits"].strip())):
        return None
    signs = [sign for sign in found["before"] if sign in "-−+("]
    if len(signs) > 1 or signs.count("(") != found["after"].count(")") or found["after"].count("%") > 1:
        return None
    sign = "" if signs in ([], ["+"]) else "-"
    readings = {
        mark: Decimal(sign + re.sub(f"[^0-9{mark}]", "", digits).replace(",", ".") + (found["power"] or ""))
        for mark, pattern in _PLAIN.items()
        if pattern.fullmatch(digits)
    }
    return Shown(readings, "%" in found["after"]) if readings else None


def decimal_marks(texts: Iterable[str]) -> set[str]:
    """The marks that some number of a table cannot do without. They settle what `1,428` means there."""
    numbers = filter(None, map(shown, texts))
    return {mark for number in numbers if len(number.readings) == 1 for mark in number.readings}


def is_number(cell: object) -> bool:
    return bool(shown(cell)) if isinstance(cell, str) else isinstance(cell, int | float)
