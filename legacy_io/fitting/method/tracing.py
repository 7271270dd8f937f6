"""Which input or result each printed number stands for.

The report is rendered once from values that remember where they came from. After that, a number can be read unrounded
from any other run of the case, with no rendering and even if that run would print its rows in another order.
"""

import dataclasses
import operator
import re
from collections.abc import Callable, Iterator, Mapping
from copy import copy
from functools import wraps
from numbers import Real
from pathlib import Path
from typing import Any, NamedTuple

from ...cards.case import Key
from ...cards.fields import Index
from ...job.evaluate import Evaluation
from ...printer import carriage, edit
from ...printer.echo import LINE_WIDTH, echo_value
from ...printer.render import template
from ...program.model import AnyModel

Reader = Callable[[Evaluation], Any]

_OPEN, _BETWEEN, _CLOSE = "\ufdd0", "\ufdd1", "\ufdd2"  # not characters, so no text has them
_MARKED = re.compile(f"{_OPEN}([0-9]+){_BETWEEN}([^{_OPEN}]*?){_CLOSE}")
_MARK = re.compile(f"{_OPEN}[0-9]+{_BETWEEN}|{_CLOSE}")
_EDITS = ("F", "E", "I", "A", "using", "plain", "format")
_FREE_FORM_DIGITS = 7  # of NAMELIST output and of BASIC's PRINT, which leave out closing zeros


class Source(NamedTuple):
    read: Reader
    echo: Key | None  # the input, if it is printed as it was given or in another unit
    item: int  # the alternative, fuel or case that it belongs to, or 0
    is_text: bool = False
    digits: int = 0  # how many are significant, where the printed text does not show that
    scale: float = 1  # what is printed for each unit of what is read: 100 for a fraction in percent


class Printed(NamedTuple):
    """Lines and columns count from 0."""

    source: Source
    line: int
    start: int
    end: int


class Trace(NamedTuple):
    lines: list[str]  # with a form feed before each new page
    printed: list[Printed]


class _Traced:
    source: Source
    plain: Any
    sources: list[Source]  # of all that has been printed so far

    def marked(self, text: str, digits: int = 0) -> str:
        self.sources.append(self.source._replace(digits=digits))
        return f"{_OPEN}{len(self.sources) - 1}{_BETWEEN}{text}{_CLOSE}"

    def __str__(self) -> str:
        return self.marked(str(self.plain))


class _Float(_Traced, float):
    pass


class _Whole(_Traced, int):
    pass


class _Text(_Traced, str):
    pass


def _traced(value: Any, source: Source, sources: list[Source]) -> Any:
    plain = value if isinstance(value, int | str) else float(value)
    traced = (_Text if isinstance(value, str) else _Whole if isinstance(value, int) else _Float)(plain)
    traced.source = source
    traced.plain = plain
    traced.sources = sources
    return traced


def _reader(operand: Any) -> Reader:
    if not isinstance(operand, _Traced):
        return lambda _: operand
    return lambda run: operand.source.read(run) * operand.source.scale


def _following(operation: Callable[..., Any], *, reflected: bool = False) -> Callable[..., Any]:
    """An operator whose result can be read from another run too, for a template that calculates."""

    def method(self: _Traced, *others: Any) -> Any:
        operands = (*others, self) if reflected else (self, *others)
        result = operation(*(getattr(each, "plain", each) for each in operands))
        readers = list(map(_reader, operands))
        is_scaling = operation is operator.mul or (operation is operator.truediv and not reflected)
        if is_scaling and type(others[0]) in (int, float) and others[0] > 0:
            source = self.source._replace(scale=operation(self.source.scale, others[0]))
        else:
            source = Source(lambda run: operation(*(read(run) for read in readers)), None, self.source.item)
        return _traced(result, source, self.sources) if isinstance(result, int | float) else result

    return method


for _name in ("add", "sub", "mul", "truediv", "neg", "abs"):
    for _kind in (_Float, _Whole):
        setattr(_kind, f"__{_name}__", _following(getattr(operator, _name)))
        setattr(_kind, f"__r{_name}__", _following(getattr(operator, _name), reflected=True))
_Float.__round__ = _following(round)  # type: ignore[method-assign]


class _Tracer:
    def __init__(self, model: AnyModel) -> None:
        self.model = model
        self.sources: list[Source] = []

    def copy(self, value: Any, read: Reader, name: str = "", index: Index = (), item: int = 0) -> Any:
        """Copy a value so that printing it leaves a trace. `name` is given only inside the inputs."""
        if isinstance(value, bool) or value is None:
            return value
        if not dataclasses.is_dataclass(value):
            echo = (name, index) if name in self.model.by_name else None
            is_value = isinstance(value, Real | str)
            return _traced(value, Source(read, echo, item, isinstance(value, str)), self.sources) if is_value else value
        record: Any = copy(value)
        for attribute in dataclasses.fields(record):
            part = getattr(record, attribute.name)
            inner = name and attribute.name
            if isinstance(part, tuple):
                of_items = attribute.metadata.get("per") == self.model.item
                part = tuple(
                    self.copy(
                        each, _element(read, attribute.name, at), inner, (*index, at + 1), at + 1 if of_items else item
                    )
                    for at, each in enumerate(part)
                )
            else:
                part = self.copy(part, _attribute(read, attribute.name), inner, index, item)
            object.__setattr__(record, attribute.name, part)
        return record


def _attribute(read: Reader, name: str) -> Reader:
    return lambda run: getattr(read(run), name)


def _element(read: Reader, name: str, at: int) -> Reader:
    return lambda run: getattr(read(run), name)[at]


def _marking(edit_value: Callable[..., str], digits: int = 0) -> Callable[..., str]:
    @wraps(edit_value)
    def marking(*arguments: Any) -> str:
        text = edit_value(*(getattr(each, "plain", each) for each in arguments))
        if text.endswith("*") and edit.OVERFLOW in text:  # stars would find no partner among the scan's numbers
            text = " " + "9" * (text.count("*") - 2) + "."
        traced = [each for each in arguments if isinstance(each, _Traced)]
        return traced[0].marked(text, digits) if len(traced) == 1 else text

    return marking


def _namelist(group: Any, name: str) -> str:
    """Print a NAMELIST group with equal elements written out, so that each has a place of its own."""
    lines = [f" &{name}"]
    for attribute in dataclasses.fields(group):
        value = getattr(group, attribute.name)
        lines.append(f" {attribute.metadata['field'].original}=")
        for at, each in enumerate(value if isinstance(value, tuple) else [value]):
            text = echo_value(each.plain)
            if len(_MARK.sub("", lines[-1])) + len(text) + 2 > LINE_WIDTH:
                lines.append("")
            if at and lines[-1]:
                lines[-1] += ","
            lines[-1] += " " + each.marked(text, _FREE_FORM_DIGITS)
    return "\n".join([*lines, " &END"])


def trace(model: AnyModel, path: Path, evaluation: Evaluation, results: Mapping[str, Any] | None = None) -> Trace:
    """Find where each value is printed. `results` replace the run's own, such as a ranking in a scan's order."""
    tracer = _Tracer(model)
    inputs = tracer.copy(evaluation.stored, lambda run: run.stored, "inputs")
    traced_results = tracer.copy(evaluation.results, lambda run: run.results)
    for name, value in (results or {}).items():
        object.__setattr__(traced_results, name, value)

    environment = template(path, model.style).environment.overlay(cache_size=0)
    edits = {name: _marking(environment.filters[name], _FREE_FORM_DIGITS if name == "plain" else 0) for name in _EDITS}
    environment.filters = {**environment.filters, **edits, "namelist": _namelist}
    page = environment.get_template(path.name).render(inputs=inputs, results=traced_results)
    records = "".join(page.split(edit.OVERFLOW)[::2]).split("\n")[:-1]
    lines = carriage.to_text(_MARK.sub("", record).rstrip(" ") for record in records).split("\n")[:-1]
    return Trace(lines, list(_places(records, tracer.sources)))


def _places(records: list[str], sources: list[Source]) -> Iterator[Printed]:
    line = -1
    for record in records:
        line += 0 if record.startswith("+") and line >= 0 else carriage.to_text([record[:1]]).count("\n")
        for found in _MARKED.finditer(record):
            start = len(_MARK.sub("", record[1 : found.start()]))
            yield Printed(sources[int(found[1])], line, start, start + len(found[2]))
