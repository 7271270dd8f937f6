"""The options that several commands share."""

import sys
from collections.abc import Callable, Iterable
from functools import wraps
from typing import Any

import click

from .. import extras
from ..job import registry
from ..job.evaluate import ARITHMETICS
from ..job.load import Options
from ..pool import cores

Command = Callable[..., None]

FILE_NAME = click.Path(readable=False)  # for the shell's completion; the commands check their own files


encoding_option = click.option("--encoding", metavar="NAME", help="Such as cp037. By default it is detected.")
green_bar_option = click.option("--green-bar", is_flag=True, help="Print the PDF on green-bar paper.")
out_file_option = click.option("--out", type=FILE_NAME, metavar="FILE", help="Write here instead of standard output.")


def format_option(forms: Iterable[str]) -> Callable[[Command], Command]:
    return click.option(
        "--format", "form", type=click.Choice(list(forms)), help="[default: by --out's suffix, or text]"
    )


def check_paper(form: str, out: str | None, *, green_bar: bool) -> None:
    if green_bar and form != "pdf":
        raise click.UsageError("--green-bar goes with --format pdf")
    if form == "pdf":
        extras.require("pdf", "--format pdf")
        if not out and sys.stdout.isatty():
            raise click.UsageError("a PDF cannot be shown on a terminal; add --out FILE")


def _settings(_: click.Context, __: click.Parameter, texts: tuple[str, ...]) -> tuple[tuple[str, str], ...]:
    for text in texts:
        if "=" not in text:
            raise click.BadParameter(f"{text!r} is not NAME=VALUE")
    return tuple((name, value) for name, _, value in (text.partition("=") for text in texts))


def deck_options(command: Command) -> Command:
    """Gives the command one argument, `options`."""

    @click.option("--program", metavar="NAME", help="The deck's program. By default it is told from the content.")
    @click.option(
        "--arithmetic",
        type=click.Choice(ARITHMETICS),
        default="original",
        show_default=True,
        help="The old machine's numbers, or IEEE double.",
    )
    @click.option(
        "--set",
        "settings",
        metavar="NAME=VALUE",
        multiple=True,
        callback=_settings,
        help="Change an input: DISR[2]=.15",
    )
    @encoding_option
    @wraps(command)
    def with_options(program: str | None, arithmetic: str, settings: Any, encoding: str | None, **rest: Any) -> None:
        name = registry.find(program).name if program else None
        command(options=Options(name, arithmetic, settings, encoding), **rest)

    return with_options


def selection_options(command: Command) -> Command:
    """Gives the command one argument, `selection`."""
    from ..archive.selection import Selection

    @click.option("--include", metavar="GLOB", multiple=True, help="Take only files like this: '*.dat'")
    @click.option("--exclude", metavar="GLOB", multiple=True, help="Leave out files or folders like this.")
    @wraps(command)
    def with_selection(include: tuple[str, ...], exclude: tuple[str, ...], **rest: Any) -> None:
        command(selection=Selection(include, exclude), **rest)

    return with_selection


jobs_option = click.option(
    "--jobs", type=click.IntRange(1, 1024), default=cores, metavar="N", help="Processes to use.  [default: all cores]"
)
title_option = click.option("--title", default="", metavar="TEXT", help="The heading of the HTML page.")
strict_option = click.option("--strict", is_flag=True, help="Exit 1 if there is a warning.")
quiet_option = click.option("--quiet", is_flag=True, help="Drop notes.")
