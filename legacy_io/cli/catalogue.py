"""`compare sample` and `compare programs`."""

from pathlib import Path

import click

from ..job import registry
from ..messages import refuse
from ..program.name_plate import Program
from .console import Console


def _samples(program: Program) -> dict[str, Path]:
    return registry.samples(program) | registry.samples(program, ".toml")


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
    if name is None:
        console.print(f"{p.name}/{deck}" for p in registry.programs().values() for deck in _samples(p))
        return
    program, _, deck = name.partition("/")
    decks = _samples(registry.find(program))
    wanted = deck.removesuffix(".dat").removesuffix(".toml") or next(iter(decks), "")
    if wanted not in decks:
        refuse(f"{program} has no sample named {deck!r}; it has {', '.join(decks) or 'none'}", "")
    console.write([decks[wanted].read_bytes()])


@click.command()
@click.argument("name", metavar="[PROGRAM]", required=False)
def programs(name: str | None) -> None:
    """List the programs, or one program's fields.

    \b
    Examples:
      compare programs
      compare programs cogen
    """
    from ..job.explain import table
    from ..job.reference import reference

    console = Console()
    if name:
        console.print(reference(registry.find(name)))
        return
    console.print(table([[program.name, program.title] for program in registry.programs().values()]))
    for problem in registry.broken_programs():
        console.say(f"warning: {problem}")
