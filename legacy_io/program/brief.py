"""What a program has to say to a reader who will not study its printout. `run --format html` lays it out."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple


class Table(NamedTuple):
    title: str
    columns: Sequence[str]  # with their units
    rows: Sequence[Sequence[str]]
    remark: str = ""


class Chart(NamedTuple):
    title: str
    unit: str
    labels: Sequence[str]
    series: Mapping[str, Sequence[float]]  # by name, a value for each label; a series may end early
    across: str = ""  # what the labels count. Without it they are names, and the bars lie on their sides.


class Brief(NamedTuple):
    answer: str  # a sentence or two
    parts: Sequence[Table | Chart]
    title: str = ""  # the user's own, if the deck has one
