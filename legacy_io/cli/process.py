"""The process around a command: its streams, its signals, and how it ends when something goes wrong."""

import atexit
import gc
import os
import signal
import sys
import threading
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from typing import NoReturn

import click

from ..messages import DeckError, visible
from .console import BAD_INPUT

_KILLED_BY = 128  # plus the signal's number, as a shell reports it
_SIGPIPE = 13
_TAKE_PATTERNS = ("--include", "--exclude", "--ignore")
_SECONDS_TO_TIDY_UP = 2.0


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
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, _interrupt)


def _interrupt(*_: object) -> NoReturn:
    """Unwind the command on Ctrl-C. A second one must not break into that, nor a page being read hold it up."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    deadline = threading.Timer(_SECONDS_TO_TIDY_UP, os._exit, [_KILLED_BY + signal.SIGINT])
    deadline.daemon = True
    deadline.start()
    raise KeyboardInterrupt


def expanded(arguments: Sequence[str]) -> list[str]:
    """The arguments as a Unix shell would pass them, for Windows. An option's pattern is left as it was typed."""
    from glob import glob

    result = []
    for before, argument in zip(["", *arguments], arguments, strict=False):
        if before in _TAKE_PATTERNS or argument.partition("=")[0] in _TAKE_PATTERNS:
            result.append(argument)
        else:
            path = os.path.expandvars(os.path.expanduser(argument))
            result += glob(path, recursive=True) or [path]
    return result


def _fail(text: str) -> NoReturn:
    with suppress(OSError):
        click.echo(text, err=True)
    sys.exit(BAD_INPUT)


@contextmanager
def ending_plainly() -> Iterator[None]:
    """Keep any failure from ending in a traceback, or with the status of a verdict."""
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
