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


def verdict_options(command: Command) -> Command:
    """Gives the command the arguments `rules`, `listing` and `allow_misreadings`."""

    @click.option("--allow-misreadings", is_flag=True, help="Exit 0 where what differs looks like OCR errors.")
    @click.option("--listing", is_flag=True, help="Ours is a listing and no deck, whatever it looks like.")
    @click.option("--exact", is_flag=True, help="Compare two clean listings column for column.")
    @click.option("--rtol", type=float, metavar="X", callback=_tolerance, help="Allow this share of each number.")
    @click.option("--atol", type=float, metavar="X", callback=_tolerance, help="Allow this amount in each number.")
    @column_1_option
    @ocr_option
    @wraps(command)
    def with_rules(exact: bool, rtol: float | None, atol: float | None, column_1: Any, ocr: bool, **rest: Any) -> None:
        from ..comparing.printouts import Rules
        from ..diffing.tolerance import tolerance_of

        command(rules=Rules(exact, tolerance_of(rtol, atol), column_1, ocr), **rest)

    return with_rules
