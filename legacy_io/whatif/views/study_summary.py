"""A study's findings, laid out for a terminal or as a page."""

from collections import Counter
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from contextlib import suppress
from textwrap import wrap
from typing import NamedTuple

from ...job.evaluate import build_inputs
from ...job.load import Loaded
from ...job.variation import reasons
from ...messages import DeckError, Log, Message, visible
from ...program.page_content import Brief, Chart, Table
from ...wording import plural, table

_PAGE_COLUMNS = 8
_SHORTEST_HEADING = 8  # characters on one line of it
_MOST_FAILURES = 5


class WideTable(NamedTuple):
    """A table that may be too wide, and is then cut into several which repeat its keys. Columns are by heading."""

    keys: Mapping[str, Sequence[str]]
    text_keys: Collection[str]  # those that hold words
    item: str
    items: Sequence[int | None]  # for each row, if a case has several
    titles: Mapping[int, str]
    results: Mapping[str, Sequence[str]]
    unmoved: Collection[str]  # results that are the same in every case, which go before the table is cut

    def tables(self, fits: Callable[[Table], bool], *, on_page: bool) -> Iterator[Table]:
        """Cut the grid into tables that fit. On a page, items have their titles and it is never cut."""
        keys = dict(self.keys)
        if self.items:
            keys[self.item.capitalize()] = [self.titles[at] if at and on_page else str(at or "") for at in self.items]
        text_columns = [at for at, heading in enumerate(keys) if heading in self.text_keys]
        if self.items and on_page:
            text_columns.append(len(keys) - 1)

        def with_results(names: Sequence[str]) -> Table:
            columns = [*keys.values(), *(self.results[name] for name in names)]
            return Table("", [*keys, *names], list(zip(*columns, strict=True)), text_columns=text_columns)

        names: list[str] = []
        is_narrow = fits(with_results(list(self.results)))
        for name in (name for name in self.results if is_narrow or name not in self.unmoved):
            if names and not on_page and not fits(with_results([*names, name])):
                yield with_results(names)
                names = []
            names.append(name)
        yield with_results(names)


class StudySummary(NamedTuple):
    answers: Sequence[str]
    tables: Sequence[Table | WideTable]
    charts: Sequence[Chart]
    failures: Counter[tuple[Message, ...]]  # how many cases failed, by their errors
    grounds: Table | None = None  # of the answer, next to which it stands

    def _tables(self, fits: Callable[[Table], bool], *, on_page: bool) -> Iterator[Table]:
        for each in self.tables:
            yield from each.tables(fits, on_page=on_page) if isinstance(each, WideTable) else [each]

    def as_text(self, width: int) -> Iterator[str]:
        """The answer comes last, where a long table leaves it in sight."""
        for each in self._tables(lambda part: max(map(len, _lines(part))) <= width, on_page=False):
            yield from [*wrap(visible(each.title), width), *_lines(each), ""]
        if self.grounds:
            yield from [self.grounds.title, *_lines(self.grounds), ""]
        for errors, count in self.failures.most_common(_MOST_FAILURES):
            text = f"{plural(count, 'case')} failed: {reasons(errors)}"
            yield from wrap(visible(text), width, subsequent_indent="  ")
        yield from wrap(visible(" ".join(self.answers)), width)

    def as_page(self, loaded: Loaded, title: str, warnings: Sequence[tuple[Message, str]]) -> Iterator[bytes]:
        """The study as an HTML page. Each warning comes with how many cases have it."""
        from ...export import page

        inputs = None
        with suppress(DeckError):  # the varied values may be what makes the case run
            inputs = build_inputs(loaded.model, loaded.case, Log())
        tables = list(self._tables(lambda part: len(part.columns) <= _PAGE_COLUMNS, on_page=True))
        if tables and not tables[0].title:
            tables[0] = tables[0]._replace(title="Results")
        said = [
            text + cases
            for message, cases in warnings
            if (text := page.sentence(loaded.model, message, loaded.log.messages))
        ]
        if self.failures:
            why = {page.sentence(loaded.model, errors[0], ()): None for errors in self.failures if errors}
            count = f"{plural(self.failures.total(), 'case')} could not be run"
            said.append(". ".join([count, *filter(None, list(why)[:_MOST_FAILURES])]))
        brief = Brief(" ".join(self.answers), [*filter(None, [self.grounds]), *self.charts, *tables])
        assumed = loaded.case.undetermined
        content = page.Article(loaded.program.name, loaded.name, brief, said, inputs=inputs, assumed=assumed)
        article = page.laid_out(content, title)
        yield from (page.opening(article), article, page.CLOSING)


def _lines(part: Table) -> list[str]:
    """A table for a terminal, with each heading folded to the width of its column."""
    columns = []
    for at, heading in enumerate(part.columns):
        cells = [visible(row[at]) for row in part.rows]
        width = max(_SHORTEST_HEADING, len(heading) // 3 + 2, *map(len, cells))
        folded = wrap(visible(heading), width, break_long_words=False, break_on_hyphens=False)
        justify = str.ljust if at in part.text_columns else str.rjust
        width = max(map(len, (*folded, *cells)))
        columns.append([justify(text, width) for text in (*folded, "-" * width, *cells)])
    height = max(map(len, columns))
    return table(list(zip(*([""] * (height - len(column)) + column for column in columns), strict=True)))
