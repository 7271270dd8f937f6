"""The command line. A command's module is imported only when that command is used."""

import sys
from importlib import import_module
from typing import Any

import click

from .. import __version__
from . import process

_COMMANDS = {
    "run": "run.run",
    "check": "check.check",
    "diff": "diff.diff",
    "transcribe": "transcribe.transcribe",
    "recover": "recover.recover",
    "verify": "verify.verify",
    "sample": "catalogue.sample",
    "programs": "catalogue.programs",
    "convert": "convert.convert",
    "sweep": "sweep.sweep",
    "solve": "solve.solve",
    "read": "read.read",
    "print": "print_listing.print_listing",
}


class _Commands(click.Group):
    def __call__(self, *args: Any, **kwargs: Any) -> Any:
        process.prepare()
        if sys.platform == "win32" and not args:  # given no arguments, click would expand every one itself
            kwargs.setdefault("args", process.expanded(sys.argv[1:]))
        return super().__call__(*args, **kwargs)

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        with process.ending_plainly():
            return super().parse_args(ctx, args)

    def invoke(self, ctx: click.Context) -> Any:
        with process.ending_plainly():
            return super().invoke(ctx)

    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(_COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in _COMMANDS:
            return None
        module, name = _COMMANDS[cmd_name].split(".")
        command: click.Command = getattr(import_module(f".{module}", __name__), name)
        return command


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100})
@click.version_option(__version__, message="compare (legacy-io) %(version)s")
def main() -> None:
    """Run the card decks of archived mainframe programs, and check their reports against scanned printouts.

    \b
    Examples:
      compare sample compare | compare run -
      compare check --explain mill.dat
      compare diff mill.dat printout.txt

    Exit status: 0 done; 1 a difference, or a warning under --strict; 2 a bad deck or call.
    """
