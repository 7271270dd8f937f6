"""The options on how a printout is read and judged."""

from functools import wraps
from math import isfinite
from typing import Any

import click

from .options import Command

column_1_option = click.option(
    "--column-1",
    type=click.Choice(["control", "text"]),
    help="What column 1 of a listing holds. By default it is told from the content.",
)
pages_option = click.option("--pages", metavar="A-B", help="Only these pages of the scan, as in 12-15 or 3,7-9.")
ocr_option = click.option("--ocr", is_flag=True, help="Read a PDF's pages by OCR even if it has a text layer.")


def _tolerance(_: click.Context, __: click.Parameter, value: float | None) -> float | None:
    if value is not None and not (isfinite(value) and value >= 0):
        raise click.BadParameter("expected a number such as 1e-5, and not a negative one")
    return value


def _patterns(_: click.Context, __: click.Parameter, patterns: tuple[str, ...]) -> tuple[str, ...]:
    from ..diffing.ignoring import compiled

    try:
        compiled(patterns)
    except ValueError as problem:
        raise click.BadParameter(str(problem)) from None
    return patterns


def verdict_options(command: Command) -> Command:
    """Gives the command the arguments `rules` and `allow_misreadings`."""

    @click.option("--allow-misreadings", is_flag=True, help="Exit 0 where what differs looks like OCR errors.")
    @click.option("--listing", is_flag=True, help="Ours is a listing and no deck, whatever it looks like.")
    @click.option(
        "--kind",
        type=click.Choice(["listing", "scan"]),
        help="What the old printout is; only a scan is excused OCR errors. By default it is told from the content.",
    )
    @click.option("--exact", is_flag=True, help="Compare two clean listings column for column.")
    @click.option("--rtol", type=float, metavar="X", callback=_tolerance, help="Allow this share of each number.")
    @click.option("--atol", type=float, metavar="X", callback=_tolerance, help="Allow this amount in each number.")
    @click.option(
        "--last-digit", type=click.IntRange(min=0), metavar="N", help="Allow N units in the last printed place."
    )
    @click.option(
        "--ignore", metavar="REGEX", multiple=True, callback=_patterns, help="Blank what this matches, on both sides."
    )
    @column_1_option
    @ocr_option
    @wraps(command)
    def with_rules(**arguments: Any) -> None:
        from ..comparing.rules import Conflict, rules_of

        names = ("exact", "listing", "kind", "ignore", "rtol", "atol", "last_digit", "column_1", "ocr")
        rules = rules_of(**{name: arguments.pop(name) for name in names})
        try:
            command(rules=rules, **arguments)
        except Conflict as conflict:
            raise click.UsageError(conflict.as_flags()) from None

    return with_rules
