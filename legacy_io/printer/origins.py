"""Where each printed character comes from: the template's own wording, or the deck and the results."""

import re
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import Any

import jinja2
from jinja2.ext import Extension
from jinja2.lexer import Token, TokenStream

from . import edit
from .render import template

FIXED, CONDITIONAL, VALUE = "f", "c", "v"

_OPENERS, _CLOSER = {"\ufdd0": CONDITIONAL, "\ufdd1": VALUE}, "\ufdd2"  # not characters, so no text has them
_OPEN_CONDITIONAL, _OPEN_VALUE = _OPENERS
_MARK = re.compile(f"([{''.join(_OPENERS)}{_CLOSER}])")


class _Marking(Extension):
    """A Jinja extension that brackets what each expression prints, and the wording inside each `if`."""

    def filter_stream(self, stream: TokenStream) -> Iterator[Token]:
        depth = 0
        macros = set()
        closing = ""
        for token in stream:
            if token.type == "block_begin":
                depth += {"if": 1, "endif": -1}.get(stream.current.value, 0)
                macros |= {stream.look().value} if stream.current.value == "macro" else set()
            elif token.type == "variable_begin" and stream.current.value not in macros:  # a macro marks its own parts
                closing = _CLOSER
                yield Token(token.lineno, "data", _OPEN_VALUE)
            conditional = token.type == "data" and depth > 0
            yield token._replace(value=_OPEN_CONDITIONAL + token.value + _CLOSER) if conditional else token
            if token.type == "variable_end" and closing:
                yield Token(token.lineno, "data", closing)
                closing = ""


def origins(path: Path, style: edit.Style, records: tuple[str, ...], **values: Any) -> list[str]:
    """For each record, its carriage control and then one letter a column."""
    marked = "".join(template(path, style, _Marking).render(values).split(edit.OVERFLOW)[::2])
    open_marks = [FIXED]
    plain = []
    letters = []
    for part in _MARK.split(marked):
        if part in _OPENERS:
            open_marks.append(_OPENERS[part])
        elif part == _CLOSER:
            open_marks = open_marks[:-1] or [FIXED]
        else:
            # A value of several lines, such as a NAMELIST echo, brings wording of its own.
            plain.append(part)
            letters.append(re.sub(".", FIXED if "\n" in part and open_marks[-1] == VALUE else open_marks[-1], part))
    if tuple(line.rstrip(" ") for line in "".join(plain).split("\n")[:-1]) != records:
        return [record[:1] + FIXED * (len(record) - 1) for record in records]  # a filter has worked on the brackets
    return [
        record[:1] + line[1 : len(record)] for record, line in zip(records, "".join(letters).split("\n"), strict=False)
    ]


@cache
def conditional_wording(path: Path) -> list[str]:
    """The lines of wording that the template prints only for some decks."""
    lines = []
    depth = 0
    opens_block = False
    for _, kind, text in jinja2.Environment().lex(path.read_text("utf-8")):
        if kind == "name" and opens_block:
            depth += {"if": 1, "endif": -1}.get(text, 0)
        elif kind == "data" and depth > 0:
            lines += [line.strip() for line in text.split("\n") if line.strip()]
        opens_block = kind == "block_begin" or (opens_block and kind == "whitespace")
    return lines
