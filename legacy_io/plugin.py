"""All that a program from another package needs. See docs/adding-a-program.md."""

from .arithmetic import Arithmetic
from .cards.case import Case
from .cards.feed import Feed
from .cards.fields import Range, declare, fields_of, measure
from .cards.fixed import Layout
from .messages import Log
from .printer.edit import Style
from .program.model import Model, Program, Refusal

__all__ = [
    "Arithmetic",
    "Case",
    "Feed",
    "Layout",
    "Log",
    "Model",
    "Program",
    "Range",
    "Refusal",
    "Style",
    "declare",
    "fields_of",
    "measure",
]
