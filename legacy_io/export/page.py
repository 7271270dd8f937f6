"""A result as one page that needs no other file: the answer, then what it rests on."""

import html
import os
import re
from collections.abc import Collection, Iterable, Sequence
from pathlib import Path
from typing import Any, NamedTuple

from .. import __version__, html_frame, wording
from ..cards.case import Key
from ..files import utf8
from ..job import registry
from ..job.result import Result
from ..messages import Message
from ..program.model import AnyModel
from ..program.page_content import Brief, Chart, Remark, Table
from . import chart, number_text
from .input_tables import input_tables

CLOSING = utf8(html_frame.CLOSING)

_TITLE = re.compile(rb"<h1>(.*?)</h1>")


class Article(NamedTuple):
    program: str
    deck: str
    brief: Brief
    warnings: Sequence[str]
    notes: Sequence[str] = ()
    inputs: Any = None
    printout: str = ""
    assumed: Collection[Key] = ()  # the inputs that a printout did not determine


def article(result: Result, title: str = "") -> bytes:
    model = registry.model_of(registry.find(result.program))
    brief = model.brief(result.inputs, result.results) if model.brief else _plain_brief(model, result)
    warnings, notes = (
        _sentences(
            model, (message for message in result.messages if message.severity == severity), result._from_reading
        )
        for severity in ("warning", "note")
    )
    content = Article(result.program, result.deck, brief, warnings, notes, result.inputs, result.text)
    return laid_out(content._replace(assumed=result._undetermined), title)


def laid_out(content: Article, title: str) -> bytes:
    program = registry.find(content.program)
    model = registry.model_of(program)
    inputs = list(input_tables(model, content.inputs, content.assumed)) if content.inputs else []
    dated = re.sub(r"`(\w+)`", lambda name: f"“{wording.words(name[1])}”", model.dated)
    sheets = [sheet.rstrip().split("\n") for sheet in content.printout.split("\f") if sheet.strip()]
    source = f"Made from {os.path.basename(content.deck)} by legacy-io {__version__}."
    helpers = {"chart": chart, "heading": number_text.heading, "is_chart": lambda part: isinstance(part, Chart)}
    macros: Any = html_frame.templates(Path(__file__).parent).get_template("page.html.j2", globals=helpers).module
    return utf8(macros.article(content, title or content.brief.title, program.title, dated, inputs, sheets, source))


def opening(first_article: bytes) -> bytes:
    """The start of the page, whose title is its first heading."""
    found = _TITLE.search(first_article)
    return utf8(html_frame.opening(html.unescape(found[1].decode()) if found else "", "result"))


def sentence(model: AnyModel, message: Message, from_reading: Collection[Message]) -> str:
    """A message for someone who has not seen the cards, without its full stop. Empty if it is no concern of theirs."""
    text = message.text
    if isinstance(text, Remark):
        text = text.for_page
    elif message in from_reading:
        if message.severity != "warning":
            return ""
        return f"In the input, line {message.place.card}: {text}" if message.place.card else f"In the input: {text}"
    if not text:
        return ""
    originals = {field.original for field in model.fields} - set(model.by_name)
    about = ", ".join(wording.words(part) for part in message.place.field.split(", ") if part not in originals)
    text = re.sub(r"\w+_\w+", lambda name: wording.words(name[0]) if name[0] in model.by_name else name[0], text)
    return wording.capitalised(f"{about}: {text}" if about else text)


def _sentences(model: AnyModel, messages: Iterable[Message], from_reading: Collection[Message]) -> list[str]:
    return list(dict.fromkeys(filter(None, (sentence(model, message, from_reading) for message in messages))))


def _plain_brief(model: AnyModel, result: Result) -> Brief:
    units = model.headline_units
    names = [f"{wording.words(name)}, {unit}" if unit else wording.words(name) for name, unit in units.items()]
    rows = [[number_text.given(row[name]) for name in units] for row in result.headline]
    if model.headline_per:
        names = [model.headline_per, *names]
        rows = [[str(at), *row] for at, row in enumerate(rows, 1)]
    return Brief("", [Table("Results", names, rows, text_columns=())])
