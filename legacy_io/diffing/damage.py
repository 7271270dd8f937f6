"""What must have happened to a printed number for a scan to show the text that it does."""

import re
from decimal import Decimal
from enum import Enum

from ..printer.edit import round_half_up
from .glyphs import DIGITS, UNREADABLE, ZERO_WITH_A_MARK, Glyphs
from .printed_number import NO_NUMBER, Parts, may_have_lost_exponent, shaped_like, well_formed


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
    # No OCR error gives this.
    NO_NUMBER = "stars or a word in place of a number"


Damages = tuple[Damage, ...]

VISIBLE = frozenset({Damage.LOOK_ALIKE, Damage.BLOT, Damage.GARBLED})
HABITS = frozenset({Damage.ROUNDED, Damage.GROUPED})
HARMLESS = HABITS | {Damage.LOOK_ALIKE}

MAYBE_MINUS = "~"  # stands for any mark that OCR puts for a minus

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
_PLAIN = re.compile(r"[0-9]+\.?[0-9]*|\.[0-9]+")
_SPECKED = re.compile(r"\.[0-9]+\.")
_GROUPED = re.compile(r"[1-9][0-9]{0,2}(,[0-9]{3})+(\.[0-9]*)?")


def ambiguous_damage(reading: Damages) -> list[Damage]:
    """The damage that leaves a well-formed number, and so might equally be a wrong deck."""
    return [kind for kind in reading if kind not in VISIBLE and kind not in HABITS]


def damage(ours: str, scan: str, glyphs: Glyphs) -> Damages:
    """What must have happened to our number to give the scan's: nothing, if they are equal in value."""
    if ours == scan:
        return ()
    sign = scan[0] if scan[0] in "-+" + MAYBE_MINUS else ""
    size = ours.removeprefix("-")
    text = scan[len(sign) :]
    if _NO_NUMBER.fullmatch(text):
        return (Damage.NO_NUMBER,)
    if sign == "-" and size.startswith(".") and size == ours and "." not in glyphs.read(text):
        return _of_size(size, UNREADABLE + text, glyphs)  # a dash where the point stood
    is_zero = not _parts(size).mantissa.strip("0.")
    return (() if is_zero else _of_sign(size != ours, sign)) + _of_size(size, text, glyphs)


def value_of(text: str, glyphs: Glyphs, ours: str = "") -> float | None:
    """The same as `decimal_of`, as a float."""
    value = decimal_of(text, glyphs, ours)
    return None if value is None else float(value)


def decimal_of(text: str, glyphs: Glyphs, ours: str = "") -> Decimal | None:
    """The number that a text shows through its look-alikes, if it shows one. `ours` lends it a shape, and no digit."""
    sign = text[0] if text[0] in "-+" + MAYBE_MINUS else ""
    size = text[len(sign) :]
    shape = _parts(ours.removeprefix("-") or "0")
    value = _value(shaped_like(shape, size) if shape.exponent else _parts(size), glyphs)
    return value if value is None or sign in "+" else -value


def _parts(text: str) -> Parts:
    return well_formed(text) or Parts(text)


def _of_sign(negative: bool, sign: str) -> Damages:
    if negative:
        return {"-": (), MAYBE_MINUS: (Damage.LOOK_ALIKE,), "": (Damage.MINUS_LOST,), "+": (Damage.SWAP,)}[sign]
    return {"-": (Damage.SWAP,), MAYBE_MINUS: (Damage.BLOT,), "": (), "+": ()}[sign]


def _value(parts: Parts, glyphs: Glyphs) -> Decimal | None:
    mantissa = glyphs.read(parts.mantissa.replace(" ", "")).rstrip(".")
    power = glyphs.read(parts.exponent) or "0"
    if len(mantissa) > _LONGEST or not _PLAIN.fullmatch(mantissa) or not power.isdigit():
        return None
    return Decimal(mantissa).scaleb(int(power) if parts.sign in "+" else -int(power))


def _look_alikes(parts: Parts) -> Damages:
    odd = sum(character not in DIGITS + ". " for character in parts.mantissa + parts.exponent)
    is_plain = _PLAIN.fullmatch(parts.mantissa) and parts.sign in "+-−"
    if not odd and not is_plain:
        return (Damage.LOOK_ALIKE,)
    return (Damage.LOOK_ALIKE,) * odd


def _of_size(ours: str, text: str, glyphs: Glyphs) -> Damages:
    if ours == text:
        return ()
    if len(ours) > _LONGEST or len(text) > _LONGEST:
        return (Damage.SWAP,) * _LONGEST
    if _SPECKED.match(text) and not ours.startswith("."):
        # No deck prints two points, so the first is a speck, or what is left of a digit.
        without = (Damage.BLOT, *_of_size(ours, text[1:], glyphs))
        if not ambiguous_damage(without):
            return without
    printed = _parts(ours)
    wanted = _value(printed, glyphs)
    scanned = shaped_like(printed, text)
    if wanted is None:
        return (Damage.SWAP,)
    # Without an exponent of ours to go by, a D or an e may be a damaged digit.
    ways = [scanned] if printed.exponent else [_parts(text), Parts(text), scanned]
    lost_exponent = wanted and may_have_lost_exponent(printed, scanned)
    for parts in ways:
        if _value(parts, glyphs) == wanted and not lost_exponent:
            return _look_alikes(parts)
    if _GROUPED.fullmatch(text) and Decimal(text.replace(",", "")) == wanted:
        return (Damage.GROUPED,)
    if not printed.exponent and _is_rounding(wanted, _value(ways[0], glyphs)):
        return (Damage.ROUNDED, *_look_alikes(ways[0]))
    if not any(character in DIGITS for character in text):
        return (Damage.GARBLED,)
    if not printed.exponent:
        return _edits(ours, text, glyphs) or (Damage.SWAP,)
    if not scanned.exponent:  # the size is lost with the exponent, but the mantissa can still contradict us
        return _edits(printed.mantissa + printed.exponent, text.replace("E", ""), glyphs) or (Damage.BLOT,)
    sign = {"": "", "+": "+", "-": "-", "−": "-"}.get(scanned.sign, MAYBE_MINUS)
    return (
        _edits(printed.mantissa, scanned.mantissa, glyphs)
        + _of_sign(printed.sign == "-", sign)
        + _edits(printed.exponent, scanned.exponent, glyphs)
    )


def _is_rounding(wanted: Decimal, shown: Decimal | None) -> bool:
    if shown is None or len(shown.as_tuple().digits) < 2:
        return False
    decimals = -int(shown.as_tuple().exponent)
    return abs(decimals) <= _LONGEST and round_half_up(wanted, decimals) == shown


def _edits(ours: str, text: str, glyphs: Glyphs) -> Damages:
    """The likeliest edits, glyph by glyph."""
    text = text.replace(" ", "")
    reading = glyphs.read(text)
    if ours.startswith((".", "0.")) and len(ours) > 2:  # the zero before the point is a matter of style
        ours = ours.removeprefix("0")
        has_room = len(reading.replace(".", "")) >= len(ours)
        has_digit_before_point = reading[1:2] == "." and reading[0] != "."
        if has_digit_before_point or (has_room and reading.startswith("0")):
            ours = "0" + ours
    if ours.endswith(".") or "." not in ours:  # and so is a point that no decimal follows
        ours, reading = ours.rstrip("."), reading.rstrip(".")
    elif reading.rstrip(".").count("."):
        reading = reading.rstrip(".")
    if reading != ours and reading.count(".") == 1 and reading.replace(".", "") == ours.replace(".", ""):
        return (Damage.SWAP,)  # the point stands elsewhere

    def extended(way: tuple[int, Damages], kind: Damage | None) -> tuple[int, Damages]:
        return (way[0] + _RARITY[kind], (*way[1], kind)) if kind else way

    gained = [
        Damage.POINT_GAINED if read == "." else Damage.DIGIT_GAINED if raw in DIGITS else Damage.BLOT
        for raw, read in zip(text, reading, strict=False)
    ]
    ways: list[tuple[int, Damages]] = [(0, ())]
    for kind in gained:
        ways.append(extended(ways[-1], kind))
    for printed in ours:
        lost = Damage.POINT_LOST if printed == "." else Damage.DIGIT_LOST
        before = ways
        ways = [extended(ways[0], lost)]
        for at, read in enumerate(reading):
            in_place = extended(before[at], _in_place(printed, text[at], read))
            ways.append(min(in_place, extended(before[at + 1], lost), extended(ways[at], gained[at]), key=_rarity))
    return ways[-1][1]


def _rarity(way: tuple[int, Damages]) -> int:
    return way[0]


def _in_place(printed: str, raw: str, read: str) -> Damage | None:
    if read == printed:
        return None if raw == printed else Damage.LOOK_ALIKE
    if read == UNREADABLE or (raw in ZERO_WITH_A_MARK and printed == "0") or (printed == "." and raw not in DIGITS):
        return Damage.BLOT
    return Damage.POINT_LOST if printed == "." and raw == "1" else Damage.SWAP
