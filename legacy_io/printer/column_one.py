"""Whether column 1 of a listing is carriage control or text. Taken for control, it is lost, so that needs proof."""

import re
from collections.abc import Sequence
from typing import Literal, NamedTuple

from ..messages import Message, Place, Severity
from ..wording import plural
from .carriage import FORM_FEED

ColumnOne = Literal["control", "text"]

CONTROLS = " 01+-"

_SKIP_TO_CHANNEL = re.compile(r"[2-9](?![0-9.,)/:-])")
_NUMBER = re.compile(r"[1-9+-][0-9.]|0\.[0-9]")  # one that starts in column 1
_LONE_MARK = re.compile(r"[^\w\s](\s|$)")
_SEVERAL = 3
_STRAY_SHARE = 0.05  # of the lines, such as a system's messages among the program's
_SHORTEST_PAGES = 3  # lines, on average


class Decision(NamedTuple):
    is_control: bool
    messages: tuple[Message, ...] = ()


def decide(lines: Sequence[str], name: str, column_1: ColumnOne | None = None) -> Decision:
    """Decide whether column 1 is carriage control. `column_1` is the user's word for it, if given."""
    printed = [(number, text) for number, line in enumerate(lines, 1) if (text := line.strip("\r"))]
    strays = [(number, line) for number, line in printed if line[0] not in CONTROLS]

    def said(severity: Severity, text: str, at: Sequence[tuple[int, str]] = ()) -> tuple[Message]:
        return (Message(severity, text, Place(name, at[0][0], 1, 1, at[0][1]) if at else Place(name)),)

    if column_1 == "control" and strays:
        text = f"{plural(len(strays), 'line')}, from here on, with an unknown carriage control, which is not printed"
        return Decision(True, said("warning", text, strays))
    if column_1 or any(FORM_FEED in line for line in lines):
        return Decision(column_1 == "control")

    numbers = [(number, line) for number, line in printed if _NUMBER.match(line)]
    controls = [line for _, line in printed if line[0] in "01+" and not _NUMBER.match(line)]
    # Beside several known controls, a lone mark is most likely an unknown one, which printers took for a blank.
    words = [line for _, line in strays if len(controls) < _SEVERAL or not _LONE_MARK.match(line)]
    if len(words) > _STRAY_SHARE * len(printed) or len(words) > len(controls):
        return Decision(False)
    new_pages = sum(line[0] == "1" for _, line in printed)
    is_column = new_pages > _SHORTEST_PAGES and _SHORTEST_PAGES * new_pages > len(printed)  # of ones and zeros
    if numbers or is_column:
        text = "column 1 is taken as text, since it holds numbers; --column-1 control takes it as carriage control"
        return Decision(False, said("warning", text, numbers) if controls else ())
    if strays:
        text = f"column 1 is taken as carriage control, but is kept as text in {plural(len(strays), 'line')}"
        return Decision(True, said("warning", f"{text} from here on; --column-1 settles it", strays))
    text = "column 1 is taken as carriage control; --column-1 text keeps it"
    return Decision(True, said("note", text) if any(line[0] != " " for _, line in printed) else ())


def skips_to_channels(lines: Sequence[str], name: str) -> Message | None:
    """The warning for a listing that has carriage control throughout, if some of it skips to channels 2 to 9.

    Most of its lines must be single-spaced, and some must open a page, so that row numbers are not taken for skips.
    """
    printed = [(number, text) for number, line in enumerate(lines, 1) if (text := line.strip("\r"))]
    skips = [(number, line) for number, line in printed if _SKIP_TO_CHANNEL.match(line)]
    controls = [line[0] for _, line in printed if line[0] in CONTROLS and not _NUMBER.match(line)]
    is_throughout = len(skips) + len(controls) == len(printed) and not any(FORM_FEED in line for line in lines)
    if not (skips and is_throughout and "1" in controls and 2 * controls.count(" ") >= len(printed)):
        return None
    text = (
        f"column 1 is taken as carriage control, which skips to a channel of the printer's tape in "
        f"{plural(len(skips), 'line')}; the tape is unknown, so each starts the next line; --column-1 text keeps it"
    )
    return Message("warning", text, Place(name, skips[0][0], 1, 1, skips[0][1]))
