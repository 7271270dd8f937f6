"""Our side of a comparison: printed lines, and where their characters come from."""

from collections.abc import Sequence
from itertools import accumulate
from pathlib import Path
from typing import NamedTuple

from ..job.dataclass_walk import used_values
from ..job.evaluate import Evaluation
from ..messages import Log, Place
from ..printer import carriage, origins
from ..printer.carriage import FORM_FEED
from ..printer.render import render
from ..program.model import AnyModel
from .ignoring import Patterns, blanked

TITLE = "t"  # an origin, beside those of printer.origins


class Report(NamedTuple):
    lines: list[str]  # without form feeds
    pages: list[int]  # of each line
    origins: list[str] | None = None  # one letter a column; None for a listing
    conditional_wording: Sequence[str] = ()

    def paged_lines(self) -> list[str]:
        lines = list(self.lines)
        for at in range(1, len(lines)):
            if self.pages[at] != self.pages[at - 1]:
                lines[at] = FORM_FEED + lines[at]
        return lines

    def ignoring(self, patterns: Patterns) -> "Report":
        """The report with blanks for what the patterns match."""
        return self._replace(lines=list(blanked(self.lines, patterns).lines)) if patterns else self

    def origin(self, line: int, column: int) -> str:
        return (self.origins[line][column : column + 1] if self.origins else "") or origins.FIXED

    def is_number(self, line: int, column: int) -> bool:
        """Whether digits here are judged as a number."""
        return self.origin(line, column) != TITLE


def page_numbers(lines: Sequence[str]) -> list[int]:
    return list(accumulate(line.startswith(FORM_FEED) if at else 1 for at, line in enumerate(lines)))


def of_listing(lines: Sequence[str]) -> Report:
    """A report from a listing's lines, which have a form feed before each new page."""
    return Report([line.lstrip(FORM_FEED) for line in lines], page_numbers(lines))


def records_of(model: AnyModel, template: Path, evaluation: Evaluation) -> tuple[str, ...]:
    return render(template, model.style, Log(), Place(""), inputs=evaluation.stored, results=evaluation.results)


def printed(records: Sequence[str]) -> list[str]:
    return carriage.to_text(records).replace(FORM_FEED, "").split("\n")[:-1]


def of_run(model: AnyModel, template: Path, evaluation: Evaluation) -> Report:
    records = records_of(model, template, evaluation)
    report = of_listing(carriage.to_text(records).split("\n")[:-1])
    letters = printed(
        origins.origins(template, model.style, records, inputs=evaluation.stored, results=evaluation.results)
    )
    titles = {
        value.strip()
        for (name, _), value in used_values(evaluation.inputs).items()
        if isinstance(value, str) and name in model.by_name and model.by_name[name].is_title
    }
    for title in sorted(titles - {""}, key=len, reverse=True):
        for at, line in enumerate(report.lines):
            start = line.find(title)
            end = start + len(title)
            # The title is the whole of what an expression printed, and no part of a number.
            if start >= 0 and _is_whole_value(line, letters[at], start, end):
                letters[at] = letters[at][:start] + TITLE * len(title) + letters[at][end:]
    return report._replace(origins=letters, conditional_wording=origins.conditional_wording(template))


def _is_whole_value(line: str, letters: str, start: int, end: int) -> bool:
    before = letters[:start].rstrip(origins.VALUE)
    after = letters[end:].lstrip(origins.VALUE)
    whole = line[len(before) : len(letters) - len(after)].strip()
    alone = any(map(str.isalpha, whole)) or whole == line.strip()
    return set(letters[start:end]) == {origins.VALUE} and whole == line[start:end] and alone
