"""The options of a comparison, checked in one place for the commands and for Python."""

from collections.abc import Sequence
from typing import NamedTuple, get_args

from ..diffing.findings import Kind
from ..diffing.ignoring import Patterns, compiled
from ..diffing.tolerance import Tolerance, tolerance_of
from ..job import registry
from ..job.load import Options
from ..printer.column_one import ColumnOne


class Rules(NamedTuple):
    """How printouts are read and judged."""

    exact: bool = False
    tolerance: Tolerance | None = None
    column_1: ColumnOne | None = None
    ocr: bool = False
    pages: str | None = None
    kind: Kind | None = None  # what the old printout is, if the user has said so
    ignore: Patterns = ()
    listing: bool = False  # ours is a listing, whatever it looks like


class Conflict(ValueError):
    """Raised where two options do not go together."""

    def __init__(self, *names: str) -> None:
        super().__init__(*names)

    def __str__(self) -> str:
        return " does not go with ".join(self.args)

    def as_flags(self) -> str:
        """The same, as the command line spells them."""
        return " does not go with ".join("--" + name.replace("_", "-").replace("=", " ") for name in self.args)


def rules_of(
    *,
    exact: bool,
    listing: bool,
    kind: Kind | None,
    ignore: str | Sequence[str],
    rtol: float | None,
    atol: float | None,
    last_digit: int | None,
    column_1: ColumnOne | None,
    ocr: bool,
) -> Rules:
    """The rules that these options give. Raises ValueError for a bad value."""
    for name, value, choices in (("column_1", column_1, get_args(ColumnOne)), ("kind", kind, get_args(Kind))):
        if value is not None and value not in choices:
            raise ValueError(f"{name} must be {' or '.join(map(repr, choices))}, not {value!r}")
    patterns = compiled([ignore] if isinstance(ignore, str) else ignore)
    tolerance = tolerance_of(rtol, atol, last_digit)
    return Rules(exact, tolerance, column_1, ocr, kind=kind, ignore=patterns, listing=listing)


def check_together(rules: Rules, options: Options, **for_scans: object) -> None:
    """Raises Conflict. `for_scans` are a command's further options that have no meaning under `exact`."""
    if options.program:
        registry.find(options.program)  # one that is not installed is refused once, and not for each pair
    if rules.listing and options.program:
        raise Conflict("listing", "program")
    if rules.listing and options.settings:
        raise Conflict("listing", "set")
    for name, value in {"ocr": rules.ocr, "pages": rules.pages, "kind=scan": rules.kind == "scan", **for_scans}.items():
        if rules.exact and value:
            raise Conflict("exact", name)
    if rules.kind == "listing" and rules.ocr:
        raise Conflict("kind=listing", "ocr")
