"""All that a program needs, whether it is one of ours or another package's. See docs/adding-a-program.md."""

from importlib import import_module as _import_module
from typing import TYPE_CHECKING

from .archive.card import Card, new_card
from .arithmetic import Arithmetic
from .cards.case import Case
from .cards.entries import Entry
from .cards.feed import Feed
from .cards.fields import Field, Range, declare, fields_of, measure
from .messages import DeckError, Log, Message, Place, refuse
from .printer.edit import Style
from .program.deck_format import DeckFormat
from .program.model import Model, Refusal
from .program.outline import Outline, ScanLine
from .program.page_content import Brief, Chart, Remark, Table
from .program.registration import Program

if TYPE_CHECKING:
    from .arithmetic.ibm import IBM_SHORT
    from .arithmetic.single import SINGLE
    from .arithmetic.univac import UNIVAC
    from .cards.fixed.layout import Layout
    from .cards.free.answers import Answers
    from .cards.free.list_directed import punch_lists, read_list
    from .cards.free.namelist import Group, read_groups
    from .cards.free.namelist_punch import punch_groups

__all__ = [
    "IBM_SHORT",
    "SINGLE",
    "UNIVAC",
    "Answers",
    "Arithmetic",
    "Brief",
    "Card",
    "Case",
    "Chart",
    "DeckError",
    "DeckFormat",
    "Entry",
    "Feed",
    "Field",
    "Group",
    "Layout",
    "Log",
    "Message",
    "Model",
    "Outline",
    "Place",
    "Program",
    "Range",
    "Refusal",
    "Remark",
    "ScanLine",
    "Style",
    "Table",
    "declare",
    "fields_of",
    "measure",
    "new_card",
    "punch_groups",
    "punch_lists",
    "read_groups",
    "read_list",
    "refuse",
]

# A program uses one reader and one arithmetic, and a run should not pay for importing the others.
_ON_FIRST_USE = {
    "IBM_SHORT": ".arithmetic.ibm",
    "SINGLE": ".arithmetic.single",
    "UNIVAC": ".arithmetic.univac",
    "Answers": ".cards.free.answers",
    "Layout": ".cards.fixed.layout",
    **dict.fromkeys(("read_list", "punch_lists"), ".cards.free.list_directed"),
    **dict.fromkeys(("Group", "read_groups"), ".cards.free.namelist"),
    "punch_groups": ".cards.free.namelist_punch",
}

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        if name not in _ON_FIRST_USE:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return getattr(_import_module(_ON_FIRST_USE[name], __package__), name)

    def __dir__() -> list[str]:
        return __all__
