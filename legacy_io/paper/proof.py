"""The page for proofreading a transcript: the doubts first, and then each line under its strip of the picture."""

import re
from base64 import b64encode
from collections.abc import Iterator
from itertools import groupby
from pathlib import Path
from typing import NamedTuple

from .. import html_frame
from ..messages import ruler, visible
from .transcript import TranscribedLine, Transcript

_AROUND = 8  # columns that are shown on each side of a doubt
_WIDEST_DOUBT = 20  # columns; a longer word is shown in parts


class _Strip(NamedTuple):
    """Some columns of one line."""

    number: int
    start: int
    end: int
    picture: str
    pieces: list[tuple[str, bool]]  # of the text, each with whether it is doubted


def _strip(number: int, line: TranscribedLine, start: int, end: int) -> _Strip:
    picture = ""
    if line.block:
        png = line.block.strip(line.at, start - line.indent, end - line.indent)
        picture = f"data:image/png;base64,{b64encode(png).decode()}"
    columns = groupby(range(start, min(end, len(line.text))), line.doubts.__contains__)
    pieces = [(visible("".join(line.text[at] for at in run)), is_doubted) for is_doubted, run in columns]
    return _Strip(number, start, end, picture, pieces)


def _doubted_places(number: int, line: TranscribedLine) -> Iterator[tuple[list[int], _Strip]]:
    for word in re.finditer(rf"\S{{1,{_WIDEST_DOUBT}}}", line.text):
        if columns := [at + 1 for at in line.doubts if word.start() <= at < word.end()]:
            yield columns, _strip(number, line, max(0, word.start() - _AROUND), word.end() + _AROUND)


def proof_page(transcript: Transcript) -> str:
    """One self-contained page."""
    width = max(len(line.text) for line in transcript._lines)
    doubts: list[tuple[list[int], _Strip]] = []
    lines = []
    for number, line in enumerate(transcript._lines, 1):  # one pass, so that each page's picture is made once
        doubts += _doubted_places(number, line)
        lines.append(_strip(number, line, 0, width))
    template = html_frame.templates(Path(__file__).parent).get_template("proof.html.j2")
    body = template.render(
        name=visible(transcript._name),
        messages=transcript.messages,
        marks=len(transcript.doubts),
        doubts=doubts,
        lines=lines,
        ruler=ruler(width + _AROUND),
    )
    return html_frame.opening(f"Proofread {transcript._name}", "proof") + body + html_frame.CLOSING
