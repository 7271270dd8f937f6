"""A job that ran, and the same as plain data. docs/data.md has the schema."""

from dataclasses import dataclass, fields, is_dataclass
from itertools import zip_longest
from typing import Any

from ..cards.case import Key
from ..messages import Message
from ..printer import carriage
from ..program.model import Row
from ..wording import plural
from . import registry
from .dataclass_walk import leaves

SCHEMA = 1
TIDY_COLUMNS = (
    "deck", "program", "section", "name", "index_name", "index", "subindex_name", "subindex", "value", "unit"
)  # fmt: skip


@dataclass(frozen=True, eq=False, repr=False)
class Result:
    """A job that ran. `inputs` and `results` are the program's own frozen dataclasses."""

    program: str
    deck: str
    arithmetic: str
    inputs: Any
    results: Any
    headline: tuple[Row, ...]
    messages: tuple[Message, ...]
    records: tuple[str, ...]  # the report, with carriage control in column 1
    _from_reading: tuple[Message, ...] = ()  # those of the messages that are about the file, and not its values
    _undetermined: tuple[Key, ...] = ()  # the inputs of a recovered case that are only assumed

    @property
    def text(self) -> str:
        """The report as it stood on paper, with a form feed between its pages."""
        return carriage.to_text(self.records)

    @property
    def asa(self) -> str:
        """The report with carriage control in column 1."""
        return carriage.to_asa(self.records)

    def as_dict(self) -> dict[str, Any]:
        """What `--format json` prints."""
        return _document(self)

    def rows(self) -> list[Row]:
        """What `--format csv` prints: one dictionary for each value, as `pandas.DataFrame` takes them."""
        rows = []
        for section in ("inputs", "results"):
            for leaf in leaves(getattr(self, section)):
                if leaf.value is not None:
                    subscripts = [
                        part for *pair, _ in zip_longest(leaf.per, leaf.subscripts, range(2)) for part in pair
                    ]
                    cells = (
                        self.deck,
                        self.program,
                        section,
                        ".".join(leaf.path),
                        *subscripts[:4],
                        leaf.value,
                        leaf.unit,
                    )
                    rows.append(dict(zip(TIDY_COLUMNS, cells, strict=True)))
        return rows + self._headline_rows(
            {str(row["name"]).rpartition(".")[2] for row in rows if row["section"] == "results"}
        )

    def _headline_rows(self, among_results: set[str]) -> list[Row]:
        """The rows of those headline results that have none yet."""
        model = registry.model_of(registry.find(self.program))
        item = model.headline_per or None
        cells = (
            (self.deck, self.program, "headline", name, item, row[item] if item else None, None, None, row[name], unit)
            for row in self.headline
            for name, unit in model.headline_units.items()
            if name not in among_results and row[name] is not None
        )
        return [dict(zip(TIDY_COLUMNS, each, strict=True)) for each in cells]

    def __repr__(self) -> str:
        warnings = plural(sum(message.severity == "warning" for message in self.messages), "warning")
        return f"<Result of {self.program} on {self.deck}: {plural(len(self.records), 'line')}, {warnings}>"


def _plain(value: Any) -> Any:
    if isinstance(value, tuple):
        return [_plain(part) for part in value]
    if is_dataclass(value):
        return {attribute.name: _plain(getattr(value, attribute.name)) for attribute in fields(value)}
    return value


def _message(message: Message) -> dict[str, Any]:
    place = message.place
    return {
        "severity": message.severity,
        "text": message.text,
        "file": place.file,
        "card": place.card or None,
        "columns": [place.first_column, place.last_column] if place.first_column else None,
        "field": place.field or None,
    }


def _document(result: Result) -> dict[str, Any]:
    sections = {"inputs": result.inputs, "results": result.results}
    return {
        "schema": SCHEMA,
        "program": result.program,
        "deck": result.deck,
        "arithmetic": result.arithmetic,
        **{name: _plain(section) for name, section in sections.items()},
        "units": {
            ".".join((name, *leaf.path)): leaf.unit
            for name, section in sections.items()
            for leaf in leaves(section)
            if leaf.unit
        },
        "messages": [_message(message) for message in result.messages],
        "headline": [dict(row) for row in result.headline],
    }
