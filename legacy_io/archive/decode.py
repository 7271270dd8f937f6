"""Bytes to lines: encodings, line ends and end marks."""

import codecs
import re
import unicodedata
from typing import NamedTuple

from .. import limits
from ..messages import Message, Place, Severity, refuse
from . import records
from .card import DOUBT_MARK, WIDTH

# UTF-32 first: its little-endian mark begins with UTF-16's.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)
_EBCDIC_COMMON = bytes([0x40, 0x4B, 0x6B, 0x7E, 0x15, 0x25, 0x0D, *range(0xF0, 0xFA)])  # blank . , = line ends, digits
_EBCDIC_VARIANTS = b"\x4a\x4f\x5a\x5f\xad\xb0\xba\xbb\xbd"  # [ ] ! | ^ ¢ ¬ change places among its code pages
_EBCDIC_PAGES = ("cp037", "cp273", "cp500", "cp1026", "cp1140")
_ASCII_COMMON = b" .,=\r\n0123456789"
_NOT_IN_CP1252 = b"\x81\x8d\x8f\x90\x9d"
_CONTROL = re.compile("[\x00-\x07\x0e-\x19\x1c\x1d\x1f]")
_LINE_END = re.compile("\r{0,2}\n|\r")  # CR CR LF is a CRLF file that was converted twice
_RARE_LINE_END = re.compile("\r?\x85|[\u2028\u2029\x1e]")  # EBCDIC's NL, a word processor's, and the record separator


class _Guess(NamedTuple):
    name: str
    severity: Severity  # a note if a wrong guess could not go unnoticed; a wrong code page quietly changes a title


class TextFile(NamedTuple):
    """A file's lines, with what it takes to write them back as they came."""

    name: str
    lines: list[str]
    notes: tuple[Message, ...] = ()
    encoding: str = "utf-8"
    mark: str = ""
    line_end: str = "\n"  # empty for 80-column records
    ending: str = "\n"

    def encode(self, lines: list[str]) -> bytes:
        if not self.line_end:
            lines = [line.ljust(WIDTH) for line in lines]
        try:
            return (self.mark + self.line_end.join(lines) + self.ending).encode(self.encoding)
        except UnicodeEncodeError as problem:
            refuse(f"the deck's encoding, {self.encoding}, has no {problem.object[problem.start]!r}", self.name)


def decode(
    data: bytes, name: str, encoding: str | None = None, *, listing: bool = False, cure: str = "--encoding"
) -> TextFile:
    """Turn a file's bytes into lines.

    In a `listing`, a lone CR among LF line ends stays in its line, and records may be as wide as the printer. The
    `cure` is what the user can do to settle a guessed encoding.
    """
    guess = None
    variable = records.variable_records(data)
    if encoding is None:
        encoding, guess = _detect(b"".join(variable) if variable else data)
    text = (
        "".join(_decode(part, name, encoding) + "\n" for part in variable)
        if variable
        else _decode(data, name, encoding)
    )
    mark = "\ufeff" if text.startswith("\ufeff") else ""
    body = text[len(mark) :].rstrip("\x1a\x00")
    if body.endswith(("\x1a\n", "\x1a\r\n")):
        body = body.rstrip("\r\n").rstrip("\x1a")
    head = body[:4096]
    if len(_CONTROL.findall(head)) > max(4, len(head) // 20):
        refuse("this is a binary file, not text; if it is text in a rare encoding, name that with --encoding", name)
    if max(map(body.count, "\n\r\x85\u2028\u2029\x1e")) > limits.FILE_CARDS:
        refuse(f"more than {limits.FILE_CARDS:,} lines, the limit for one file", name)

    tail = text[len(mark) + len(body) :]
    # An accent typed as a separate code point would otherwise take a column of its own.
    if not body.isascii():
        body = DOUBT_MARK.join(unicodedata.normalize("NFC", part) for part in body.split(DOUBT_MARK))
    lines, line_end = _split(body, listing=listing)
    if not lines[-1]:
        lines.pop()
        tail = line_end + tail
    notes: tuple[Message, ...] = ()
    if guess:
        text = f"read as {guess.name}, which is a guess; {cure} settles it"
        notes += (Message(guess.severity, text, Place(name)),)
    if not line_end and not encoding.startswith(_EBCDIC_PAGES) and not records.are_padded(lines):
        text = f"the file has no line ends, and is read as records of {len(lines[0])} characters, which is a guess"
        notes += (Message("warning", f"{text}; if it is one line, add a blank at its end", Place(name)),)
    return TextFile(name, lines, notes, encoding, mark, line_end, tail)


def _detect(data: bytes) -> tuple[str, _Guess | None]:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding, None
    head = data[:4096].rstrip(b"\0")
    even, odd = head[::2].count(0), head[1::2].count(0)
    if max(even, odd) > len(head) * 0.35 and min(even, odd) < len(head) * 0.05:
        encoding = "utf-16-be" if even > odd else "utf-16-le"
        return encoding, _Guess(f"{encoding} without a byte-order mark", "note")
    if data.isascii():
        return "utf-8", None
    not_ebcdic = len(head.translate(None, _EBCDIC_COMMON))
    not_ascii = len(head.translate(None, _ASCII_COMMON))
    # A deck that is mostly a title has few of either, but in ASCII it would have some.
    if not_ebcdic < not_ascii and (not_ebcdic < len(head) * 0.75 or not_ascii == len(head)):
        pages_differ = data.translate(None, _EBCDIC_VARIANTS) != data
        return "cp037", _Guess("EBCDIC (cp037)", "warning" if pages_differ else "note")
    as_utf8 = data.decode("utf-8", "surrogateescape")
    stray = len(as_utf8) - len(as_utf8.encode("utf-8", "ignore").decode())
    if 2 * stray < len(as_utf8) - len(as_utf8.encode("ascii", "ignore")) or not stray:
        return "utf-8", None  # with a stray byte or two, which will be pointed out
    if b"\x85" in data and not re.search(rb"[\r\n].", data.rstrip(b"\r\n\x1a\0").replace(b"\r\x85", b""), re.DOTALL):
        # EBCDIC's NL, converted to Latin-1. In the other code pages the file would be one line, full of … or à.
        return "latin-1", None if data.replace(b"\x85", b"").isascii() else _Guess("Latin-1", "warning")
    if data.translate(None, _NOT_IN_CP1252) == data:
        return "cp1252", _Guess("the Windows code page cp1252", "warning")
    return "cp437", _Guess("the DOS code page cp437", "warning")


def _decode(data: bytes, name: str, encoding: str) -> str:
    try:
        return data.decode(encoding)
    except UnicodeDecodeError as problem:
        before = _LINE_END.split(data[: problem.start].decode(encoding, "replace"), limits.FILE_CARDS)
        column = len(before[-1]) + 1
        place = Place(name, len(before), column, column, before[-1])
        refuse(f"byte {data[problem.start]:02X} is not {encoding} text; name the right encoding with --encoding", place)
    except (LookupError, UnicodeError):
        refuse(f"cannot read text as {encoding!r}; try utf-8, cp1252, cp437 or cp037", name)


def _split(text: str, *, listing: bool) -> tuple[list[str], str]:
    """The lines, and the line end in use. str.splitlines would also break a card at a form feed."""
    unended = text.rstrip("\r\n\x85")  # a transfer may have added one line end to a file of records
    lengths = records.PRINT_LENGTHS if listing else records.CARD_LENGTHS
    if not any(end in unended for end in "\n\r\x85\u2028\u2029\x1e") and (
        length := records.fixed_length(unended, lengths)
    ):
        cut = [unended[start : start + length] for start in range(0, len(unended), length)]
        # Cards may be full to the last column. Printed lines are not, and OCR may give a whole printout as one line.
        if (unended == text and not listing) or records.are_padded(cut) or not records.split_a_word(cut):
            return cut, ""
    if "\n" not in unended and _RARE_LINE_END.search(unended):
        text = text.rstrip("\r\n")
    if "\n" in text and (listing or "\r" not in text):
        return text.split("\n"), "\n"
    if "\n" not in text and (found := _RARE_LINE_END.search(text)):
        return _RARE_LINE_END.split(text), found.group()
    if found := _LINE_END.search(text):
        return _LINE_END.split(text), found.group()
    return [text], "\n"
