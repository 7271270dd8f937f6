"""The process around a command: its streams, its signals, and how it ends when something goes wrong."""

import atexit
import gc
import os
import signal
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import NoReturn

import click

from ..messages import DeckError, visible
from .console import BAD_INPUT

_KILLED_BY = 128  # plus the signal's number, as a shell reports it
_SIGPIPE = 13


def prepare() -> None:
    # Jobs make many small tuples and hardly any cycles, so collecting often, or on the way out, only costs time.
    gc.set_threshold(50_000)
    atexit.register(gc.freeze)
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # nothing here uses the threads that numpy would start
    # A closed stdin or stdout is opened the wrong way round, so that using it fails as any bad file does.
    for name, flags, mode in (("stdin", os.O_WRONLY, "r"), ("stdout", os.O_RDONLY, "w"), ("stderr", os.O_WRONLY, "w")):
        if getattr(sys, name) is None:
            setattr(sys, name, os.fdopen(os.open(os.devnull, flags), mode))
    for name in ("SIGTERM", "SIGHUP"):
        number = getattr(signal, name, None)
        if number and signal.getsignal(number) == signal.SIG_DFL:
            signal.signal(number, lambda number, _: sys.exit(_KILLED_BY + number))  # so that scratch files are removed


def _fail(text: str) -> NoReturn:
    with suppress(OSError):
        click.echo(text, err=True)
    sys.exit(BAD_INPUT)


@contextmanager
def ending_plainly() -> Iterator[None]:
    """No failure ends in a traceback, or with the status of a verdict."""
    try:
        try:
            yield
        finally:
            sys.stdout.flush()
    except (click.ClickException, click.exceptions.Exit):
        raise
    except DeckError as problem:
        _fail(str(problem))
    except KeyboardInterrupt:
        sys.exit(_KILLED_BY + signal.SIGINT)
    except OSError as problem:
        with suppress(OSError):  # or Python would try to flush again on its way out, and complain
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        if isinstance(problem, BrokenPipeError):
            sys.exit(_KILLED_BY + _SIGPIPE)
        _fail(visible(f"{problem.filename or '<stdout>'}: error: {problem.strerror or problem}"))
    except MemoryError:
        _fail("error: there is not enough memory for this input")
    except Exception as problem:
        if os.environ.get("COMPARE_TRACEBACK"):
            sys.excepthook(type(problem), problem, problem.__traceback__)
        _fail(visible(f"internal error, please report it with the input: {problem!r}"))
