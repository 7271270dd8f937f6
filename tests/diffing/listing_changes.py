"""One change in a copy of a listing. Each gives the changed lines, or None if it would only respell or respace."""

import re
import string
from decimal import Decimal

from legacy_io.diffing.two_listings.banners import banner_lines
from legacy_io.diffing.two_listings.stamps import STAMP, masked

_NUMBER = re.compile(r"[-+]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[EDed][-+ ]?[0-9]{1,3}|(?<=[0-9])[-+][0-9]{2,3}(?![0-9.]))?")


def _value(found):
    text = re.sub(r"(?<=[0-9])(?=[-+])", "E", re.sub("[EDed] ?", "E", found[0]))
    return f" {(Decimal(text) + 0).normalize()} "


def meaning(lines):
    """What the lines say, without carriage control, spacing and the spelling of numbers."""
    texts = (line[1:] if line[:1] in "01+-" and not re.match(r".[0-9.]", line) else line for line in lines)
    return "".join(_NUMBER.sub(_value, " ".join(texts)).split())


def _printed(rng, lines):
    return rng.choice([at for at, line in enumerate(lines) if line[1:].strip()])


def _of_a_character(old, new):
    def change(rng, lines):
        at = _printed(rng, lines)
        line = lines[at]
        columns = [column for column, each in enumerate(line) if column and re.match(old, each)]
        if not columns:
            return None
        column = rng.choice(columns)
        changed = line[:column] + rng.choice(new) + line[column + 1 :]
        return None if meaning([changed]) == meaning([line]) else [*lines[:at], changed, *lines[at + 1 :]]

    return change


def _sign_gained(rng, lines):
    at = _printed(rng, lines)
    places = [found.start() for found in re.finditer(r"(?<=.) (?=[0-9.]*[1-9])", lines[at])]
    if not places:
        return None
    column = rng.choice(places)
    return [*lines[:at], lines[at][:column] + "-" + lines[at][column + 1 :], *lines[at + 1 :]]


def _line_lost(rng, lines):
    at = _printed(rng, lines)
    return lines[:at] + lines[at + 1 :]


def _line_added(rng, lines):
    at = rng.choice([0, len(lines), rng.randrange(len(lines))])
    line = rng.choice([" SOLUTION DID NOT CONVERGE", "      NaN     NaN", lines[_printed(rng, lines)]])
    return [*lines[:at], line, *lines[at:]]


def _line_moved(rng, lines):
    at, to = _printed(rng, lines), _printed(rng, lines)
    changed = lines[:at] + lines[at + 1 :]
    changed.insert(to, lines[at])
    between = slice(min(at, to), max(at, to) + 1)
    return None if meaning(changed[between]) == meaning(lines[between]) else changed


CHANGES = {
    "A digit for a digit": _of_a_character("[0-9]", string.digits),
    "Any character for another": _of_a_character(r"\S", string.ascii_letters + string.digits + string.punctuation),
    "A character blanked": _of_a_character(r"\S", " "),
    "A minus sign gained": _sign_gained,
    "A line lost": _line_lost,
    "A line added": _line_added,
    "A line moved": _line_moved,
    "Cut short": lambda rng, lines: lines[: _printed(rng, lines)],
    "Its start lost": lambda rng, lines: lines[_printed(rng, lines) + 1 :],
}


def is_accounted_for(comparison, lines, changed):
    """Whether the account shows what has changed: as pages that are not covered, or within a date or a banner."""
    account = comparison.account
    if len(lines) != len(changed) and any(account.not_covered):
        return True
    sides = [[line for line in side if line.strip()] for side in (lines, changed)]
    first, second = (
        [re.sub(f"{STAMP}+", STAMP, masked(line)) for at, line in enumerate(side) if at not in banners]
        for side in sides
        for banners in [banner_lines(side, [1] * len(side))]
    )
    return any(account.ignored) and [line.split() for line in first] == [line.split() for line in second]
