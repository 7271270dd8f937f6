"""The command line. A command's module is imported only when that command is used."""

import atexit
import gc
import os
import sys
from importlib import import_module
from typing import Any

import click

from .. import __version__
from ..messages import DeckError
from .console import BAD_INPUT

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
_INTERRUPTED, _PIPE_CLOSED = 130, 141  # as a shell reports SIGINT and SIGPIPE


class _Commands(click.Group):
    def __call__(self, *args: Any, **kwargs: Any) -> Any:
        # Jobs make many small tuples and hardly any cycles, so collecting often, or on the way out, only costs time.
        gc.set_threshold(50_000)
        atexit.register(gc.freeze)
        os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # nothing here uses the threads that numpy would start
        return super().__call__(*args, **kwargs)

    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(_COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in _COMMANDS:
            return None
        command: click.Command = getattr(import_module(f".{_COMMANDS[cmd_name]}", __name__), cmd_name)
        return command

    def invoke(self, ctx: click.Context) -> Any:
        try:
            try:
                return super().invoke(ctx)
            finally:
                sys.stdout.flush()
        except DeckError as problem:
            click.echo(str(problem), err=True)
            sys.exit(BAD_INPUT)
        except KeyboardInterrupt:
            sys.exit(_INTERRUPTED)
        except OSError as problem:
            # Or Python would try to flush again on its way out, and complain.
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
            if isinstance(problem, BrokenPipeError):
                sys.exit(_PIPE_CLOSED)
            click.echo(f"{problem.filename or '<stdout>'}: error: {problem.strerror or problem}", err=True)
            sys.exit(BAD_INPUT)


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
