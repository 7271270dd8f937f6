"""The command line. A command's module is imported only when that command is used."""

from importlib import import_module
from typing import Any

import click

from .. import __version__
from . import process

_COMMANDS = {
    "run": "run",
    "check": "check",
    "diff": "diff",
    "verify": "diff",
    "sample": "catalogue",
    "programs": "catalogue",
    "convert": "convert",
    "sweep": "sweep",
}


class _Commands(click.Group):
    def __call__(self, *args: Any, **kwargs: Any) -> Any:
        process.prepare()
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
        command: click.Command = getattr(import_module(f".{_COMMANDS[cmd_name]}", __name__), cmd_name)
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
