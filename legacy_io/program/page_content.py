"""What a program has to say to a reader who will not study its printout. `run --format html` lays it out."""

from collections.abc import Collection, Mapping, Sequence
from typing import NamedTuple, Self


class Remark(str):
    """The text of a warning or a note that the HTML page words otherwise.

    Args:
        text: The wording for a terminal.
        for_page: The wording for the page. If it is empty, the page leaves the message out.
    """

    for_page: str

    def __new__(cls, text: str, for_page: str = "") -> Self:
        remark = super().__new__(cls, text)
        remark.for_page = for_page
        return remark


class Table(NamedTuple):
    """A table on the HTML page.

    Attributes:
        title: Its heading.
        columns: The heading of each column, with its unit.
        rows: The texts of each row.
        remark: A sentence below it.
        text_columns: The columns, from 0, that stand at the left. The others hold figures, and stand at the right.
    """

    title: str
    columns: Sequence[str]
    rows: Sequence[Sequence[str]]
    remark: str = ""
    text_columns: Collection[int] = (0,)


class Chart(NamedTuple):
    """A chart of bars or lines on the HTML page.

    Attributes:
        title, unit: Its heading, and the unit of its values.
        labels: What the values belong to.
        series: By name, a value for each label. A series may end early, or hold NaN.
        across, across_unit: What the labels count, and in which unit. Without it they are names, and the bars lie on
            their sides.
        positions: Where each label stands across. With these, the series are lines.
        base: Where lying bars start.
        tornado: The lying bars of a label share one line, over a scale.
        marks: Points to mark on lines, each as its place across, its value and a text.
    """

    title: str
    unit: str
    labels: Sequence[str]
    series: Mapping[str, Sequence[float]]
    across: str = ""
    positions: Sequence[float] = ()
    base: float = 0.0
    tornado: bool = False
    marks: Sequence[tuple[float, float, str]] = ()
    across_unit: str = ""


class Brief(NamedTuple):
    """What a program has to say on the HTML page.

    Attributes:
        answer: The answer, in a sentence or two.
        parts: Each `Table` and `Chart` that follows it.
        title: The user's own title, if the deck has one.
    """

    answer: str
    parts: Sequence[Table | Chart]
    title: str = ""
