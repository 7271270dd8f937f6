"""What a piece of a scan says about one printed number, signs aside."""

import re
from decimal import Decimal
from enum import StrEnum
from typing import NamedTuple

from rapidfuzz.distance import Levenshtein

from ..printer.edit import round_half_up
from .glyphs import DIGITS, UNREADABLE, Glyphs


class Verdict(StrEnum):
    SAME = "same"
    LOOK_ALIKE = "look-alike"
    ILLEGIBLE = "illegible"
    MISSING = "missing"
    KNOWN = "known"
    DIFFERS = "differs"


CONFIRMING = (Verdict.SAME, Verdict.LOOK_ALIKE)


class Judgement(NamedTuple):
    verdict: Verdict
    rounded: bool = False  # the scan has fewer decimals
    one_digit: bool = False  # and no more is wrong
    lost_sign: bool = False


_ILLEGIBLE = Judgement(Verdict.ILLEGIBLE)
_SCAN_EXPONENT = re.compile(r"(.+)([EeF£€]) ?([-+−=~]?) ?(\S{2})[.,]?")
_CLEAN = re.compile(r"[0-9]*\.?[0-9]*,?")
_LONGEST = 60


def judge(ours: str, scan: str, glyphs: Glyphs) -> Judgement:
    found = _judge_number(ours, scan, glyphs)
    # Q is a 9 in line-printer type, but a zero with a dot or a slash in it looks the same.
    if (
        found.verdict == Verdict.DIFFERS
        and "Q" in scan
        and _judge_number(ours, scan.replace("Q", "O"), glyphs).verdict != Verdict.DIFFERS
    ):
        return _ILLEGIBLE
    return found


def _judge_number(ours: str, scan: str, glyphs: Glyphs) -> Judgement:
    if len(scan) > _LONGEST or len(ours) > _LONGEST:
        return Judgement(Verdict.SAME) if ours == scan else _ILLEGIBLE
    mantissa, _, exponent = ours.partition("E")
    found = _SCAN_EXPONENT.fullmatch(scan)
    if not exponent:
        if found and found[2] == "E" and _CLEAN.fullmatch(found[1]) and found[4].isascii() and found[4].isdigit():
            power = -int(found[4]) if found[3] in ("-", "−") else int(found[4])
            scan = f"{Decimal('0' + found[1].rstrip(',')).scaleb(power):f}"
        return _judge_digits(ours, scan.replace(" ", ""), glyphs)
    if not found:
        # With the exponent lost, the mantissa can still contradict us, but cannot confirm.
        alone = _judge_digits(mantissa, scan.replace(" ", "")[: len(mantissa)], glyphs)
        return alone if alone.verdict == Verdict.DIFFERS and len(scan) >= len(mantissa) else _ILLEGIBLE
    parts = (_judge_digits(mantissa, found[1].replace(" ", ""), glyphs), _judge_digits(exponent[1:], found[4], glyphs))
    negative = exponent[0] == "-"
    if found[3] in (("+",) if negative else ("-", "−")):
        return Judgement(Verdict.DIFFERS)
    worst = max(parts, key=lambda part: list(Verdict).index(part.verdict))
    if worst.verdict == Verdict.SAME and (found[2] != "E" or (negative and not found[3])):
        return Judgement(Verdict.LOOK_ALIKE, parts[0].rounded, lost_sign=negative and not found[3])
    return worst._replace(lost_sign=negative and not found[3] and worst.verdict in CONFIRMING)


def _judge_digits(ours: str, scan: str, glyphs: Glyphs) -> Judgement:
    whole, point, fraction = ours.partition(".")
    reading = glyphs.read(scan)
    digits, place = _digits_and_point(reading, len(whole), len(whole + fraction))
    if not digits:
        return _ILLEGIBLE
    if whole in ("", "0") and fraction:  # the zero before the point is a matter of style
        whole = "0" if place or (place is None and len(digits) > len(fraction) and digits[0] == "0") else ""
    wanted = whole + fraction
    clean = bool(_CLEAN.fullmatch(scan)) and (not scan.endswith(",") or "." in scan or not point)

    decimals = None if place is None else len(digits) - place
    if decimals is None and len(digits) < len(wanted) and UNREADABLE not in digits:  # perhaps printed as a whole number
        if int(digits) == Decimal(ours) or (len(digits) > 1 and int(digits) == round_half_up(Decimal(ours), 0)):
            return Judgement(Verdict.SAME if clean else Verdict.LOOK_ALIKE, int(digits) != Decimal(ours))
    elif decimals is not None and decimals < len(fraction) and digits != wanted:
        shorter = round_half_up(Decimal(ours), decimals)
        if not clean and wanted.startswith(digits) and int(digits) != int(shorter.scaleb(decimals)):
            return _ILLEGIBLE  # a damaged number that has lost its tail
        found = _judge_digits(f"{shorter:f}" + "." * (not decimals), scan, glyphs)
        return found._replace(rounded=shorter != Decimal(ours) and found.verdict != Verdict.ILLEGIBLE)
    elif decimals is not None and decimals > len(fraction) and place == len(whole):
        surplus = digits[len(wanted) :]
        if not surplus.strip("0") and clean:
            digits = digits[: len(wanted)]
        elif not any(character in DIGITS for character in scan[-len(surplus) :]):  # a speck beside the number
            kept = _compare(wanted, digits[: len(wanted)], scan, clean=False)
            return kept if kept.verdict == Verdict.DIFFERS else _ILLEGIBLE

    if len(digits) != len(wanted):
        return _judge_other_length(wanted, digits, len(whole) if fraction and place is None else None, scan, clean)
    if place not in (None, len(whole)) and digits == wanted:
        return Judgement(Verdict.DIFFERS) if reading.count(".") == 1 and not scan.endswith(",") else _ILLEGIBLE
    return _compare(wanted, digits, scan, clean=clean and (place is not None or not fraction.strip("0")))


def _digits_and_point(reading: str, whole: int, length: int) -> tuple[str, int | None]:
    """The digits, without specks at either end, and how many of them stand before the point."""
    while len(reading.replace(".", "")) > length and UNREADABLE in (reading.strip(".")[0], reading.strip(".")[-1]):
        trimmed = reading.rstrip(".")
        reading = trimmed[:-1] if trimmed.endswith(UNREADABLE) else reading.lstrip(".")[1:]
    digits = reading.replace(".", "")
    places = [at - count for count, at in enumerate(at for at, mark in enumerate(reading) if mark == ".")]
    if whole in places:
        return digits, whole
    if len(digits) == length:  # thousands separators
        places = [place for place in places if not (0 < place < whole and (whole - place) % 3 == 0 and length == whole)]
    inner = [place for place in places if place < len(digits)]
    return digits, (inner or places)[-1] if places else None


def _compare(wanted: str, digits: str, scan: str, *, clean: bool) -> Judgement:
    if digits == wanted:
        return Judgement(Verdict.SAME if clean else Verdict.LOOK_ALIKE)
    if not any(character in DIGITS for character in scan):
        return _ILLEGIBLE
    if UNREADABLE in digits:
        # A blot makes its neighbours suspect too. But a changed result shows in the last digit, so that still counts.
        one_blot = digits.count(UNREADABLE) == 1 and UNREADABLE not in digits[-2:] and len(digits) > 3
        return Judgement(Verdict.DIFFERS) if one_blot and digits[-1] != wanted[-1] else _ILLEGIBLE
    one_digit = Levenshtein.distance(wanted, digits) == 1
    if not one_digit and len(scan.replace(".", "").replace(",", "")) > len(digits) and scan.strip(DIGITS + ".,"):
        return _ILLEGIBLE  # what was dropped as a speck may have been a digit
    return Judgement(Verdict.DIFFERS, one_digit=one_digit)


def _judge_other_length(wanted: str, digits: str, lost_point: int | None, scan: str, clean: bool) -> Judgement:
    """A clean number of another length is another number. A damaged one has more likely gained or lost a glyph."""
    if lost_point is not None and digits == f"{wanted[:lost_point]}1{wanted[lost_point:]}":
        return _ILLEGIBLE  # the point was read as a 1
    distance = Levenshtein.distance(wanted, digits)
    if not clean and (distance <= 2 or scan.strip(DIGITS + ".,") or UNREADABLE in digits or not scan.isascii()):
        return _ILLEGIBLE
    if any(character.isalpha() for character in scan):
        return _ILLEGIBLE
    return Judgement(Verdict.DIFFERS, one_digit=distance == 1)
