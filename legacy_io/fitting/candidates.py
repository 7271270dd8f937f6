"""The values that are worth trying for an input: slips of the typed value, and what the scan's numbers point to."""

from collections.abc import Iterator, Mapping
from functools import lru_cache
from math import floor, isfinite, log2, log10
from statistics import median_low
from typing import Any, NamedTuple

from ..diffing.glyphs import DIGITS
from .probing import Input

_MOST_VOTERS = 25
_BEND = 0.2  # how far a cell may stray from a straight line, as a share of its move
_MOST_DIGITS = 10
_ODD_VALUE_BITS = 4.0  # a value that is no slip of the typed one is rarer by so much, besides its digits


class Target(NamedTuple):
    """A cell that the scan has otherwise."""

    off: float  # the scan's value less ours
    last_place: float


@lru_cache(maxsize=64, typed=True)
def slips(value: Any) -> list[Any]:
    """One digit mistyped, left out or doubled, two exchanged, the point misplaced, or the sign."""
    whole, point, fraction = f"{abs(value):.10f}".rstrip("0").partition(".")
    typed = whole + point + fraction if fraction else whole
    padded = "0" * (whole != "0") + typed + ("0" if fraction else "" if isinstance(value, int) else ".0")
    texts = {
        padded[:at] + digit + padded[at + 1 :] for at in range(len(padded)) if padded[at] != "." for digit in DIGITS
    }
    for at in range(len(typed)):
        texts |= {typed[:at] + typed[at + 1 :], typed[:at] + typed[at : at + 2][::-1] + typed[at + 2 :]}
        texts |= {typed[:at] + typed[at] + typed[at:]} if typed[at] != "." else set()
    sign = -1 if value < 0 else 1
    values = {sign * float(text) for text in texts if text.strip(".")}
    values |= {float(f"{value * factor:.10g}") for factor in (-1, 0, 10, 0.1, 100, 0.01)}
    return sorted(type(value)(each) for each in values if each != value and each == type(value)(each))


def alternatives(each: Input) -> list[Any]:
    """For a code, or a small whole number."""
    if each.field.choices:
        return [code for code in each.field.choices if code != each.value]
    return [value for value in slips(each.value) if not each.field.valid or each.field.valid.admits(value)]


def unlikeliness(each: Input, value: Any, inputs: int) -> float:
    """In bits: that just this input is wrong, and that just this is its value."""
    if isinstance(value, str) or each.field.choices:
        return log2(inputs * len(each.field.choices or DIGITS))
    if value in slips(each.value):
        return log2(inputs * len(slips(each.value)))
    return (
        log2(inputs)
        + _ODD_VALUE_BITS
        + log2(10) * len(f"{abs(value):.9e}".partition("e")[0].replace(".", "").rstrip("0"))
    )


def best_supported(
    slopes: Mapping[int, float], targets: Mapping[int, Target], confirmed: Mapping[int, float]
) -> tuple[float, float]:
    """The step that mends the most cells less those that it breaks, with that balance first.

    `confirmed` gives the last place of each cell that agrees already.
    """
    voters = [(slope, targets[at]) for at, slope in slopes.items() if at in targets]
    steps = [target.off / slope for slope, target in voters[:: 1 + len(voters) // _MOST_VOTERS]]
    sensitivities = [abs(slope) / confirmed[at] for at, slope in slopes.items() if at in confirmed]

    def balance(step: float) -> float:
        mended = sum(abs(slope * step - off) <= place + _BEND * abs(off) for slope, (off, place) in voters)
        return mended - sum(min(1.0, abs(step) * each) for each in sensitivities)

    return max(((balance(step), step) for step in steps), default=(0.0, 0.0))


def estimate(value: float, slopes: Mapping[int, float], targets: Mapping[int, Target]) -> tuple[float, float] | None:
    """Where the most precise cells put the input, and within how much. The median passes over a misread one."""
    voters = sorted(
        (targets[at].last_place / abs(slope), value + targets[at].off / slope)
        for at, slope in slopes.items()
        if at in targets and slope
    )
    voters = voters[: max(3, len(voters) // 2)]
    return median_low([(guess, within) for within, guess in voters]) if voters else None


def round_values(each: Input, guess: float, within: float) -> Iterator[Any]:
    """What a person might have typed near a guess: the nearest slip, and the two shortest numbers."""
    if not isfinite(guess):
        return
    yield min(slips(each.value), key=lambda value: abs(value - guess))
    if each.field.kind is int:
        yield round(guess)
        return
    first = -floor(log10(abs(guess))) - 1 if guess else 0
    near = (round(guess, places) for places in range(first, first + _MOST_DIGITS))
    yield from list(dict.fromkeys(value for value in near if abs(value - guess) <= within))[:2]
