"""Results to printer records, through Jinja templates that look like the page."""

from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any

import jinja2
from jinja2.bccache import Bucket
from jinja2.ext import Extension

from .. import __version__
from ..messages import Log, Place
from . import basic, echo, edit


class _CompiledTemplates(jinja2.FileSystemBytecodeCache):
    """A cache of compiled templates, since compiling takes longer than the rest of a run.

    Its failure costs only that.
    """

    def load_bytecode(self, bucket: Bucket) -> None:
        try:
            super().load_bytecode(bucket)
        except Exception:
            bucket.reset()

    def dump_bytecode(self, bucket: Bucket) -> None:
        with suppress(OSError):
            super().dump_bytecode(bucket)


@cache
def template(path: Path, style: edit.Style, *extensions: type[Extension]) -> jinja2.Template:
    try:
        compiled = _CompiledTemplates(
            pattern=f"legacy-io-{__version__}-{jinja2.__version__}-{len(extensions)}-%s.cache"
        )
    except (OSError, RuntimeError):
        compiled = None
    # lstrip_blocks stays off: it would eat the carriage-control blank.
    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(path.parent),
        bytecode_cache=compiled,
        extensions=extensions,
        trim_blocks=True,
        keep_trailing_newline=True,
        undefined=jinja2.StrictUndefined,
        optimized=False,  # or a filter's result could be folded into the cached code
    )
    environment.globals["zip"] = zip
    environment.filters.update(
        F=edit.fixed_point(style),
        E=edit.exponential(style),
        I=edit.integer,
        A=edit.alphanumeric,
        namelist=echo.namelist,
        using=basic.using,
        plain=basic.plain,
    )
    return environment.get_template(path.name)


def render(path: Path, style: edit.Style, log: Log, place: Place, **values: Any) -> tuple[str, ...]:
    """The records of a report, without trailing blanks. Each field that overflows is logged at `place`."""
    page = template(path, style).render(values)
    records = [record.rstrip(" ") for record in page.split("\n")[:-1]]
    if edit.OVERFLOW in page:
        for at, record in enumerate(records):
            parts = record.split(edit.OVERFLOW)
            records[at] = "".join(parts[::2])
            for value, shown in zip(parts[1::2], parts[2::2], strict=True):
                how = "after a % sign" if shown.startswith("%") else "as stars"
                row = " ".join(records[at][1:].split())
                log.warning(f'{float(value):.12g} overflows its field and prints {how}, in the row "{row}"', place)
    return tuple(records)
