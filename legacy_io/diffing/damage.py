"""What must have happened to a printed number for a scan to show the text that it does."""

import re
from decimal import Decimal
from enum import Enum

from ..printer.edit import round_half_up
from .glyphs import DIGITS, UNREADABLE, Glyphs


class Damage(Enum):
    # No deck could print these, so each shows for itself that the scan is damaged.
    LOOK_ALIKE = "a look-alike for a digit or a point"
    BLOT = "a blot in or beside a number"
    GARBLED = "a number with no legible digit"
    # The habits of whoever retyped the printout.
    ROUNDED = "fewer decimals"
    GROUPED = "commas between thousands"
    # These leave what could be another number.
    POINT_LOST = "a lost point"
    MINUS_LOST = "a lost minus"
    POINT_GAINED = "a surplus point"
    DIGIT_LOST = "a lost digit"
    DIGIT_GAINED = "a surplus digit"
    SWAP = "one digit or sign for another"
    # No misreading gives this.
    NO_NUMBER = "stars or a word in place of a number"


Reading = tuple[Damage, ...]

VISIBLE = frozenset({Damage.LOOK_ALIKE, Damage.BLOT, Damage.GARBLED})
HABITS = frozenset({Damage.ROUNDED, Damage.GROUPED})
HARMLESS = HABITS | {Damage.LOOK_ALIKE}

MAYBE_MINUS = "~"  # stands for any mark that OCR puts for a minus
NO_NUMBER = r"\*{3,}|(?<![A-Za-z0-9])(?:NaN(?:[QS]\b)?|NAN|nan|N/A|Inf(?:inity)?|INF(?:INITY)?|inf)(?![A-Za-z0-9])"

# These only choose among the ways to turn our text into the scan's: the rarer damage has the higher number.
_RARITY = {
    Damage.LOOK_ALIKE: 1,
    Damage.BLOT: 3,
    Damage.POINT_LOST: 4,
    Damage.POINT_GAINED: 5,
    Damage.DIGIT_LOST: 6,
    Damage.DIGIT_GAINED: 6,
    Damage.SWAP: 7,
}
_LONGEST = 40
_NO_NUMBER = re.compile(NO_NUMBER)
_EXPONENT = re.compile(r"(.+)([EeF£€]|D(?=[ +-])) ?([-+−=~]?) ?(\S{2})[.,]?")
_PLAIN = re.compile(r"[0-9]+\.?[0-9]*|\.[0-9]+")
_SPECKED = re.compile(r"\.[0-9]+\.[0-9]*")
_GROUPED = re.compile(r"[1-9][0-9]{0,2}(,[0-9]{3})+(\.[0-9]*)?")


def damage(ours: str, scan: str, glyphs: Glyphs) -> Reading:
    """Nothing, if the two are equal in value. Each text may start with its sign."""
    if ours == scan:
        return ()
    sign = scan[0] if scan[0] in "-+" + MAYBE_MINUS else ""
    size, text = ours.removeprefix("-"), scan[len(sign) :]
    if _NO_NUMBER.fullmatch(text):
        return (Damage.NO_NUMBER,)
    if sign == "-" and size.startswith(".") and size == ours and "." not in glyphs.read(text):
        return _of_size(size, UNREADABLE + text, glyphs)  # a dash where the point stood
    return _of_sign(size != ours, sign) * bool(size.partition("E")[0].strip("0.")) + _of_size(size, text, glyphs)


def value_of(text: str, glyphs: Glyphs) -> float | None:
    """The number that a text shows through its look-alikes, if it shows one."""
    sign = text[0] if text[0] in "-+" + MAYBE_MINUS else ""
    value = _value(text[len(sign) :], glyphs)
    return None if value is None else float(value if sign in "+" else -value)


def _of_sign(negative: bool, sign: str) -> Reading:
    if negative:
        return {"-": (), MAYBE_MINUS: (Damage.LOOK_ALIKE,), "": (Damage.MINUS_LOST,), "+": (Damage.SWAP,)}[sign]
    return {"-": (Damage.SWAP,), MAYBE_MINUS: (Damage.BLOT,), "": (), "+": ()}[sign]


def _value(text: str, glyphs: Glyphs) -> Decimal | None:
    found = _EXPONENT.fullmatch(text)
    mantissa = glyphs.read((found[1] if found else text).replace(" ", ""))
    mantissa = mantissa.rstrip(".") + "." * (mantissa.rstrip(".").count(".") == 0)
    power = glyphs.read(found[4]) if found else "0"
    if len(text) > _LONGEST or not _PLAIN.fullmatch(mantissa) or not power.isdigit():
        return None
    return Decimal(mantissa).scaleb(-int(power) if found and found[3] not in "+" else int(power))


def _of_size(ours: str, text: str, glyphs: Glyphs) -> Reading:
    if ours == text:
        return ()
    if len(ours) > _LONGEST or len(text) > _LONGEST:
        return (Damage.SWAP,) * _LONGEST
    if _SPECKED.fullmatch(text) and ours == text[1:]:
        return (Damage.BLOT,)  # no deck prints two points, so the first is a speck, or what is left of a digit
    wanted, shown = _value(ours, glyphs), _value(text, glyphs)
    found = _EXPONENT.fullmatch(text)
    typed = _PLAIN.fullmatch(found[1] if found and found[2] in "EeD" and found[4].isdigit() else text)
    look_alikes = (Damage.LOOK_ALIKE,) * (0 if typed else max(1, sum(c not in DIGITS + ".E+- " for c in text)))
    if wanted is None or shown == wanted:
        return look_alikes
    if _GROUPED.fullmatch(text) and Decimal(text.replace(",", "")) == wanted:
        return (Damage.GROUPED,)
    mantissa, _, exponent = ours.replace("D", "E").partition("E")
    if shown is not None and _is_rounding(ours, wanted, shown):
        return (Damage.ROUNDED, *look_alikes)
    if not any(character in DIGITS for character in text):
        return (Damage.GARBLED,)
    if not exponent:
        return _edits(ours, text, glyphs)
    if not found:  # the size is lost with the exponent, but the mantissa can still contradict us
        return _edits(mantissa + exponent[1:], text.replace("E", ""), glyphs) or (Damage.BLOT,)
    sign = {"": "", "+": "+", "-": "-", "−": "-"}.get(found[3], MAYBE_MINUS)
    return (
        _edits(mantissa, found[1], glyphs) + _of_sign(exponent[0] == "-", sign) + _edits(exponent[1:], found[4], glyphs)
    )


def _is_rounding(ours: str, wanted: Decimal, shown: Decimal) -> bool:
    decimals = -int(shown.as_tuple().exponent)
    return "E" not in ours and len(shown.as_tuple().digits) > 1 and round_half_up(wanted, decimals) == shown


def _edits(ours: str, text: str, glyphs: Glyphs) -> Reading:
    """The likeliest edits, glyph by glyph."""
    text = text.replace(" ", "")
    reading = glyphs.read(text)
    if ours.startswith((".", "0.")) and len(ours) > 2:  # the zero before the point is a matter of style
        ours = ours.removeprefix("0")
        has_room = reading[1:2] == "." or len(reading.replace(".", "")) >= len(ours)
        ours = "0" * (has_room and reading.startswith(("0", UNREADABLE + "."))) + ours
    if ours.endswith(".") or "." not in ours:  # and so is a point that no decimal follows
        ours, reading = ours.rstrip("."), reading.rstrip(".")
    elif reading.rstrip(".").count("."):
        reading = reading.rstrip(".")
    if reading != ours and reading.count(".") == 1 and reading.replace(".", "") == ours.replace(".", ""):
        return (Damage.SWAP,)  # the point stands elsewhere

    def extended(way: tuple[int, Reading], kind: Damage | None) -> tuple[int, Reading]:
        return (way[0] + _RARITY[kind], (*way[1], kind)) if kind else way

    gained = [
        Damage.POINT_GAINED if read == "." else Damage.DIGIT_GAINED if raw in DIGITS else Damage.BLOT
        for raw, read in zip(text, reading, strict=False)
    ]
    ways: list[tuple[int, Reading]] = [(0, ())]
    for kind in gained:
        ways.append(extended(ways[-1], kind))
    for printed in ours:
        lost = Damage.POINT_LOST if printed == "." else Damage.DIGIT_LOST
        before, ways = ways, [extended(ways[0], lost)]
        for at, read in enumerate(reading):
            in_place = extended(before[at], _in_place(printed, text[at], read))
            ways.append(min(in_place, extended(before[at + 1], lost), extended(ways[at], gained[at]), key=_rarity))
    return ways[-1][1]


def _rarity(way: tuple[int, Reading]) -> int:
    return way[0]


def _in_place(printed: str, raw: str, read: str) -> Damage | None:
    if read == printed:
        return None if raw == printed else Damage.LOOK_ALIKE
    # Q is a 9 in line-printer type, but a zero with a dot or a slash in it looks the same.
    if read == UNREADABLE or (raw == "Q" and printed == "0") or (printed == "." and raw not in DIGITS):
        return Damage.BLOT
    return Damage.POINT_LOST if printed == "." and raw == "1" else Damage.SWAP
