"""Carriage control: the first character of a record says how the paper moves before it is printed."""

from collections.abc import Iterable
from itertools import zip_longest

FORM_FEED = "\f"

# Any other control acts as a blank, as on the VAX.
_ADVANCE = {"1": FORM_FEED, "0": "\n", "-": "\n\n"}


def lines_advanced(control: str) -> int:
    """How many lines a record with this control adds to the paper's text."""
    return 0 if control == "+" else 1 + _ADVANCE.get(control, "").count("\n")


def to_asa(records: Iterable[str]) -> str:
    return "".join([record + "\n" for record in records])


def to_text(records: Iterable[str]) -> str:
    """The paper as text: form feeds and empty lines, column 1 gone, overprints merged."""
    lines: list[str] = []
    for record in records:
        control = record[:1]
        if control == " " or not control:
            lines.append(record[1:])
        elif control == "+" and lines:
            printed = lines[-1].lstrip("\n\f")
            lines[-1] = lines[-1].removesuffix(printed) + overprint(printed, record[1:])
        else:
            lines.append(_ADVANCE.get(control, "") + record[1:])
    return "\n".join([*lines, ""])


def overprint(under: str, over: str) -> str:
    """Merge two strikes of one line. Blanks erase nothing, and an underline does not hide a character."""
    return "".join(
        old if new == " " or (new == "_" and old != " ") else new
        for old, new in zip_longest(under, over, fillvalue=" ")
    )


def to_records(lines: Iterable[str]) -> list[str]:
    """The records that would print a listing which has form feeds instead of carriage control."""
    records = []
    for line in lines:
        first, *pages = line.split(FORM_FEED)
        if first or not pages:
            records.append(" " + first)
        records += ["1" + page for page in pages]
    return records
