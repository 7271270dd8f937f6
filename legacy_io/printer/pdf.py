"""The line printer's page as PDF: 132 columns, 10 characters and 6 lines an inch, on 14 7/8 by 11 inch paper."""

import io
from collections.abc import Iterable, Iterator, Sequence

from ..messages import Message, Place

COLUMNS = 132
LINES = 60  # of 66: the printer skips three on either side of the perforation

_WIDTH, _HEIGHT = 14.875 * 72, 11 * 72
_PITCH, _LEADING = 7.2, 12  # Courier at 12 points is exactly 10 characters an inch
_LEFT, _TOP = (_WIDTH - COLUMNS * _PITCH) / 2, _HEIGHT - 3 * _LEADING
_ADVANCE = {"0": 2, "-": 3, "+": 0}
_STAND_IN = "?"

Page = list[tuple[int, str]]  # each strike: its line, from 1, and its text


def _in_font(character: str) -> bool:
    return bool(character.encode("cp1252", "ignore")) and (character.isprintable() or character == "\xa0")


def font_warnings(records: Sequence[str], place: Place) -> tuple[Message, ...]:
    texts = []
    if lacking := sorted({c for record in records if not record.isascii() for c in record if not _in_font(c)}):
        texts.append(f"the PDF's font lacks {' '.join(lacking)}; each is printed as a boxed {_STAND_IN}")
    if any(len(record) > COLUMNS + 1 for record in records):
        texts.append(f"a line is longer than {COLUMNS} columns, and runs on to the next")
    return tuple(Message("warning", text, place) for text in texts)


def pages(records: Iterable[str]) -> Iterator[Page]:
    """Ejects at the very start or end of a report waste no sheet."""
    page: Page = []
    line = 0
    for record in records:
        control, text = record[:1], record[1:]
        for start in range(0, len(text) or 1, COLUMNS):
            line = max(1, line + _ADVANCE.get(control, 1))
            if control == "1" or line > LINES:
                if page:
                    yield page
                page = []
                line = 1
            if text.strip():
                page.append((line, text[start : start + COLUMNS]))
            control = " "
    if page:
        yield page


def to_pdf(reports: Iterable[Sequence[str]], *, green_bar: bool = False) -> bytes:
    """Draw reports as a PDF, each from a new sheet. The same reports give the same bytes."""
    from reportlab.pdfgen.canvas import Canvas

    buffer = io.BytesIO()
    canvas = Canvas(buffer, pagesize=(_WIDTH, _HEIGHT), invariant=True)
    canvas.setTitle("Line-printer report")
    for page in (page for records in reports for page in pages(records)):
        if green_bar:
            canvas.setFillColorRGB(0.86, 0.95, 0.86)
            for line in range(3, LINES + 1, 6):
                canvas.rect(_LEFT - _PITCH, _TOP - line * _LEADING, (COLUMNS + 2) * _PITCH, 3 * _LEADING, 0, 1)
            canvas.setFillColorRGB(0, 0, 0)
        canvas.setFont("Courier", 12)
        canvas.setLineWidth(0.5)
        for line, text in page:
            bottom = _TOP - line * _LEADING
            lacking = [] if text.isascii() else [at for at, character in enumerate(text) if not _in_font(character)]
            for at in lacking:
                canvas.rect(_LEFT + at * _PITCH, bottom + 1, _PITCH, _LEADING - 1)
                text = text[:at] + _STAND_IN + text[at + 1 :]
            canvas.drawString(_LEFT, bottom + 3, text)
        canvas.showPage()
    canvas.save()
    return buffer.getvalue()
