"""`compare read`, which takes any FORTRAN program's cards."""

import json
import sys
from collections.abc import Iterator, Sequence

import click

from .. import files
from ..archive.job_stream import split_jobs
from ..cards import foreign
from ..cards.foreign import Blanks, Read
from ..export.data import csv_head, csv_lines
from ..export.formats import format_of
from ..job.explain import table, under_ruler
from ..job.load import read_text
from ..messages import visible
from .console import Console
from .options import FILE_NAME, encoding_option, quiet_option, strict_option


class _SeveralFormats(click.Command):
    """click gives an option one value. Here every FORMAT after --cards is one more."""

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        spelled: list[str] = []
        for argument in args:
            after_one = spelled[-2:-1] == ["--cards"] or "".join(spelled[-1:]).startswith("--cards=")
            is_format = argument.lstrip().startswith("(") or "FORMAT(" in argument.upper().replace(" ", "")
            spelled += ["--cards", argument] if after_one and is_format else [argument]
        return super().parse_args(ctx, spelled)


def _shown(value: object) -> str:
    if isinstance(value, str):
        return f'"{visible(value)}"'
    return "(null)" if value is None else "TF"[not value] if isinstance(value, bool) else f"{value:.15g}"


def _as_text(reads: Sequence[Read]) -> Iterator[str]:
    for read in reads:
        rows: dict[int, list[list[str]]] = {}
        for name, element, value, place in read.items:
            if place:
                label = f"{name}({element})" if read.group and "(" not in name else f"{element} {name}"
                rows.setdefault(place.card, []).append(
                    [f"{place.first_column}-{place.last_column}", label, _shown(value)]
                )
        for card in read.cards:
            yield from [f"card {card.number}", *under_ruler(card), *table(rows.get(card.number, []), "      "), ""]


def _as_csv(reads: Sequence[Read], *, namelist: bool) -> list[bytes]:
    if namelist:
        head = ["card", "group", "name", "element", "value"]
        body = csv_lines([r.cards[0].number, r.group, *item[:3]] for r in reads for item in r.items if item.place)
    else:
        widest = max((len(read.items) for read in reads), default=0)
        head = ["card", *(f"value_{number}" for number in range(1, widest + 1))]
        body = csv_lines([r.cards[0].number, *(item.value for item in r.items)] for r in reads)
    return [csv_head(head, all_ascii=body.isascii()), body]


@click.command(cls=_SeveralFormats)
@click.argument("file", type=FILE_NAME)
@click.option("--cards", metavar="FORMAT...", multiple=True, help="One FORMAT for each READ; the last one repeats.")
@click.option("--namelist", is_flag=True, help="Read NAMELIST groups.")
@click.option("--list-directed", is_flag=True, help="Read free-form values, as READ(5,*) does.")
@click.option(
    "--blanks", type=click.Choice(["zero", "null"]), help="Blanks in a number.  [default: zero, with a warning]"
)
@click.option(
    "--format", "form", type=click.Choice(["text", "json", "csv"]), help="[default: by --out's suffix, or text]"
)
@click.option("--out", type=FILE_NAME, metavar="FILE", help="Write here instead of standard output.")
@encoding_option
@strict_option
@quiet_option
def read(
    file: str,
    cards: tuple[str, ...],
    namelist: bool,
    list_directed: bool,
    blanks: Blanks | None,
    form: str | None,
    out: str | None,
    encoding: str | None,
    strict: bool,
    quiet: bool,
) -> None:
    """Read any FORTRAN program's cards.

    A number after a FORMAT says how many values that READ takes, so that the FORMAT reverts or stops early.

    \b
    Examples:
      compare read wing.dat --cards '(20A4)' '(2I5)' '(8F10.0)'
      compare read wing.dat --cards '(8F10.0) 30' --format csv
      compare read flight.dat --namelist --format json
    """
    try:
        reader = foreign.reader(cards, namelist=namelist, list_directed=list_directed, blanks=blanks)
    except ValueError:
        raise click.UsageError(
            "give one of --cards, --namelist and --list-directed; --blanks goes with --cards"
        ) from None
    console, form = Console(quiet=quiet), form or format_of(out, ("json", "csv"))
    console.guard([file], out)
    reads, messages = reader.read(split_jobs(read_text(file, encoding)))
    if form == "csv":
        console.write(_as_csv(reads, namelist=namelist), out)
    else:
        lines = (json.dumps(each.as_dict()) for each in reads) if form == "json" else _as_text(reads)
        console.write((files.utf8(line + "\n") for line in lines), out)
    console.report(messages)
    sys.exit(console.status(failed=False, strict=strict))
