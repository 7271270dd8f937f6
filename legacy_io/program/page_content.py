"""What a program has to say to a reader who will not study its printout. `run --format html` lays it out."""

from collections.abc import Collection, Mapping, Sequence
from typing import NamedTuple, Self


class Remark(str):
    """The text of a warning or a note that the page words differently, or leaves out if `for_page` is empty."""

    for_page: str

    def __new__(cls, text: str, for_page: str = "") -> Self:
        remark = super().__new__(cls, text)
        remark.for_page = for_page
        return remark


class Table(NamedTuple):
    title: str
    columns: Sequence[str]  # with their units
    rows: Sequence[Sequence[str]]
    remark: str = ""
    text_columns: Collection[int] = (0,)


class Chart(NamedTuple):
    title: str
    unit: str
    labels: Sequence[str]
    series: Mapping[str, Sequence[float]]  # by name, a value for each label; it may end early, or hold NaN
    across: str = ""  # what the labels count. Without it they are names, and the bars lie on their sides.
    positions: Sequence[float] = ()  # where each label stands across; with these the series are lines, not bars
    base: float = 0.0  # where lying bars start
    tornado: bool = False  # a label's lying bars share one line, over a scale
    marks: Sequence[tuple[float, float, str]] = ()  # points to mark on lines: across, up, and a text
    across_unit: str = ""


class Brief(NamedTuple):
    answer: str  # a sentence or two
    parts: Sequence[Table | Chart]
    title: str = ""  # the user's own, if the deck has one
