"""`compare read`, which takes any FORTRAN program's cards."""

import sys
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain
from tempfile import SpooledTemporaryFile

import click

from ..archive import plain_file
from ..archive.card import Card
from ..archive.job_stream import split_jobs
from ..cards.any_program.read import Read
from ..cards.any_program.reader import Blanks
from ..cards.any_program.whole_file import Request
from ..export.reads import write_reads
from ..messages import Message, refuse
from .console import Console
from .options import FILE_NAME, encoding_option, format_option, out_file_option, quiet_option, strict_option

_BYTES_IN_MEMORY = 1 << 20


class _SeveralFormats(click.Command):
    """A command in which every FORMAT after --cards is one more value. click gives an option only one."""

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        spelled: list[str] = []
        for argument in args:
            after_one = spelled[-2:-1] == ["--cards"] or "".join(spelled[-1:]).startswith("--cards=")
            is_format = argument.lstrip().startswith("(") or "FORMAT(" in argument.upper().replace(" ", "")
            spelled += ["--cards", argument] if after_one and is_format else [argument]
        return super().parse_args(ctx, spelled)


def _reads(request: Request, file: plain_file.PlainFile, encoding: str | None) -> Iterator[Read]:
    decks: Sequence[tuple[Iterable[Card], Sequence[Message]]] = [(file, ())]
    found = "utf-8"
    if encoding or not file.is_plain():
        from ..job.load import text_of

        source = text_of(file.whole(), file.name, encoding)
        decks = [(deck.cards, deck.messages) for deck in split_jobs(source, any_program=True)]
        found = source.encoding
    return request.reads(decks, multibyte=not encoding and found == "utf-8", kept=False)


@click.command(cls=_SeveralFormats)
@click.argument("file", type=FILE_NAME)
@click.option("--cards", metavar="FORMAT...", multiple=True, help="One FORMAT for each READ; the last one repeats.")
@click.option("--namelist", is_flag=True, help="Read NAMELIST groups.")
@click.option("--list-directed", is_flag=True, help="Read free-form values, as READ(5,*) does.")
@click.option(
    "--blanks", type=click.Choice(["zero", "null"]), help="Blanks in a number.  [default: zero, with a warning]"
)
@click.option("--only", metavar="REGEX", help="Read only the cards in which this pattern is found.")
@click.option("--skip", metavar="REGEX", help="Leave out the cards in which this pattern is found.")
@format_option(["text", "json", "csv"])
@out_file_option
@encoding_option
@strict_option
@quiet_option
def read(
    file: str,
    cards: tuple[str, ...],
    namelist: bool,
    list_directed: bool,
    blanks: Blanks | None,
    only: str | None,
    skip: str | None,
    form: str | None,
    out: str | None,
    encoding: str | None,
    strict: bool,
    quiet: bool,
) -> None:
    """Read any FORTRAN program's cards.

    A number after a FORMAT says how many values that READ takes, so that the FORMAT reverts or stops early.
    Where a count or a card's type decides what is read next, use legacy_io.Cards in Python.

    \b
    Examples:
      compare read wing.dat --cards '(20A4)' '(2I5)' '(8F10.0)'
      compare read wing.dat --cards '(8F10.0) 30' --format csv
      compare read mesh.dat --only '^GRID' --cards '(8X,I8,8X,3F8.0)' --blanks null
      compare read flight.dat --namelist --format json
    """
    try:
        request = Request(cards, namelist=namelist, list_directed=list_directed, blanks=blanks, only=only, skip=skip)
    except ValueError:
        raise click.UsageError(
            "give one of --cards, --namelist and --list-directed; --blanks goes with --cards"
        ) from None
    console = Console(quiet=quiet)
    form = console.format_for(out, form, ("text", "json", "csv"))
    console.guard([file], out)
    # The output waits in a temporary file, so that a deck with an error gives none of it.
    with plain_file.opened(file) as source, SpooledTemporaryFile(_BYTES_IN_MEMORY) as body:
        try:
            head = write_reads(_reads(request, source, encoding), form, body)
            body.seek(0)
        except OSError as problem:
            refuse(f"cannot read the deck, or keep its values in a temporary file: {problem.strerror}", source.name)
        blocks = iter(lambda: body.read(_BYTES_IN_MEMORY) + body.readline(), b"")
        console.write(chain([head], blocks), out)
    console.report(request.log.in_order())
    sys.exit(console.status(failed=False, strict=strict))
