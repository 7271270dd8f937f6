"""`compare sample` and `compare programs`."""

import sys

import click

from ..job import registry
from .console import Console


@click.command()
@click.argument("name", metavar="[PROGRAM[/NAME]]", required=False)
def sample(name: str | None) -> None:
    """Print a sample deck or an example case, or list them.

    \b
    Examples:
      compare sample
      compare sample compare > mill.dat
      compare sample compare/mill > mill.toml
      compare sample fep/kiln | compare run -
    """
    console = Console()
    if name is not None:
        console.write([registry.sample_named(name).read_bytes()])
        return
    rows = [
        [f"{program.name}/{deck}", "example case" if path.suffix == ".toml" else "deck", program.about.get(deck, "")]
        for program in registry.programs().values()
        for deck, path in registry.samples_and_examples(program).items()
    ]
    if sys.stdout.isatty():
        from ..wording import table

        console.print(table(rows))
    else:
        console.print(row[0] for row in rows)


@click.command()
@click.argument("name", metavar="[PROGRAM]", required=False)
def programs(name: str | None) -> None:
    """List the programs, or one program's fields.

    \b
    Examples:
      compare programs
      compare programs cogen
    """
    from ..job.reference import reference
    from ..wording import table

    console = Console()
    if name:
        console.print(reference(registry.find(name)))
        return
    console.print(table([[program.name, program.title] for program in registry.programs().values()]))
    for problem in registry.broken_programs():
        console.say(f"warning: {problem}")
