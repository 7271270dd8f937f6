"""Other people's decks, read whole through `legacy_io.Cards`, and then by gfortran with the same READs.

python -m benchmarks.decks FOLDER

A file's name starts with that of its program's script: nastran-, datcom-, pdas-anduct- and so on.
"""

import argparse
import inspect
import re
import subprocess
import sys
import tempfile
from pathlib import Path

from legacy_io import Cards, DeckError

from .formats import agree, value_of

_LONGEST_SCRIPT = 25  # lines
_UNSET = -987654321  # an element that a group leaves out


def nastran(cards):
    """Control cards as text; then bulk data, where the look of a field gives its kind, as it does for NASTRAN."""
    while cards and not cards.peek().startswith("BEGIN BULK"):
        yield cards.read("(A80)")
    while cards:
        card = cards.peek().ljust(80)
        if card.startswith(("$", "BEGIN BULK")):
            yield cards.read("(A80)")
            continue
        width = 16 if "*" in card[:8] else 8
        fields = [card[start : start + width].strip() for start in range(8, 72, width)]
        kinds = ["A{}" if not field or field[0].isalpha() else "F{}.0" if "." in field else "I{}" for field in fields]
        yield cards.read(f"(A8,BN,{','.join(kind.format(width) for kind in kinds)},A8)")


def datcom(cards):
    while cards:
        yield cards.read_namelist() if cards.peek().lstrip().startswith("$") else cards.read("(A80)")


def pdas_anduct(cards):
    following = -1
    while following:
        if following == -1:
            yield cards.read("(A80)")
        yield cards.read("(A80)")
        yield (counts := cards.read("(16I5)", 4))
        points, following = counts[0], counts[3]
        for count in (3, 8, points, points, points, points):
            yield cards.read("(8F10.0)", count)


def pdas_boom(cards):
    while cards:
        yield (counts := cards.read("(6I10)"))
        yield cards.read("(F10.0,4F10.3)", 5 * counts[0])
        yield cards.read("(7F10.2)", counts[1])
        yield cards.read("(7F10.2)", 13)


def pdas_corel(cards):
    yield cards.read("(A80/A80)")
    yield cards.read_namelist("INPUT")
    yield (section := cards.read("(A80/4F10.0)"))
    for points in section[3:]:
        yield cards.read("(A80/(2F10.0))", 1 + 2 * points)
    yield (geometry := cards.read("(A80/9I3)"))
    airfoils, ordinates = geometry[8:]
    for count in [ordinates, *[4] * airfoils, *[ordinates] * 2 * airfoils]:
        yield cards.read("(10F7.0)", count)
    yield (panels := cards.read("(A80/3I3/9I3)"))
    for count in (7, airfoils, panels[12], panels[11]):
        yield cards.read("(10F7.0)", count)
    yield cards.read_namelist("AEROIN")
    while cards:
        yield cards.read("(3F7.0)")


def pdas_panair(cards):
    """Keywords and remarks as text. Any other card has fields of ten columns, each a number or a network's name."""
    while cards:
        card = cards.peek().ljust(80)
        if card.startswith(("$", "=", "*")):
            yield cards.read("(A80)")
            while card.startswith("$tit") and not cards.peek().startswith("$"):
                yield cards.read("(A80)")
        else:
            names = [card[start : start + 10].strip()[:1].isalpha() for start in range(0, 80, 10)]
            yield cards.read(f"({','.join('A10' if name else 'F10.0' for name in names)})")


SCRIPTS = {
    script.__name__.replace("_", "-"): script
    for script in (nastran, datcom, pdas_anduct, pdas_boom, pdas_corel, pdas_panair)
}


class Recording(Cards):
    """Writes each READ as a FORTRAN subroutine that prints what it has read."""

    def __init__(self, path: Path) -> None:
        super().__init__(path)
        self.subroutines, self.values = [], []

    def read(self, format, count=None):
        values = super().read(format, count)
        items = [
            f"{'s' if isinstance(v, str) else 'i' if isinstance(v, int) else 'x'}({at})"
            for at, v in enumerate(values, 1)
        ]
        self._record(
            [
                f"character(len=80) :: s({len(values)}); integer :: i({len(values)}); real(8) :: x({len(values)})",
                f"read(7, '{format}') {','.join(items)}",
            ],
            zip(items, values, strict=True),
        )
        return values

    def read_namelist(self, group=None):
        name = re.search(r"\w+", self.peek())[0]
        values = super().read_namelist(group)
        kinds = {each: "logical" if isinstance(values[each][-1], bool) else "real(8)" for each in values}
        lines = [f"{kind} :: {each}({len(values[each])})" for each, kind in kinds.items()]
        lines += [f"namelist /{name}/ {','.join(values)}"]
        lines += [f"{each} = {_UNSET}" for each, kind in kinds.items() if kind != "logical"]
        self._record(
            [*lines, f"read(7, nml={name})"],
            [(f"{each}({at})", _UNSET if v is None else v) for each in values for at, v in enumerate(values[each], 1)],
        )
        return values

    def _record(self, lines, items):
        for item, value in items:
            lines.append(f"print '(3A)', '|', {item}, '|'" if isinstance(value, str) else f"print *, {item}")
            self.values.append(value.rstrip() if isinstance(value, str) else value)
        self.subroutines.append(lines)


def by_gfortran(path: Path, subroutines, folder: Path) -> list:
    # gfortran does not take a lone $ for the end of a group, as DATCOM's compilers did.
    (folder / "deck").write_text(re.sub(r"(?m)(?<=[0-9.,E])\$ *$", " /", path.read_text()))
    lines = ["open(7, file='deck')", *(f"call read_{at}" for at in range(len(subroutines))), "end"]
    for at, body in enumerate(subroutines):
        lines += [f"subroutine read_{at}", *body, "end"]
    (folder / "peer.f90").write_text("\n".join([*lines, ""]))
    subprocess.run(
        ["gfortran", "-std=legacy", "-w", "-ffree-line-length-none", "peer.f90", "-o", "peer"], cwd=folder, check=True
    )
    done = subprocess.run(["./peer"], cwd=folder, capture_output=True, text=True, check=True)
    return [value_of(line) for line in done.stdout.splitlines()]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    failures = 0
    for path in sorted(parser.parse_args().folder.iterdir()):
        script = next((script for name, script in SCRIPTS.items() if path.name.startswith(name)), None)
        if script is None:
            print(f"{path.name}: there is no script for it")
            failures += 1
            continue
        try:
            cards = Recording(path)
            reads = len(list(script(cards)))
        except DeckError as problem:
            print(problem)
            failures += 1
            continue
        with tempfile.TemporaryDirectory() as folder:
            theirs = by_gfortran(path, cards.subroutines, Path(folder))
        equal = sum(agree([one], [other]) for one, other in zip(cards.values, theirs, strict=True))
        numbers = sum(not isinstance(value, str) for value in cards.values)
        length = len(inspect.getsourcelines(script)[0])
        failures += bool(cards) or equal < len(theirs) or length > _LONGEST_SCRIPT
        print(
            f"{path.name}: {length} lines of script, {reads} READs, {'cards left' if cards else 'read whole'}; "
            f"{equal:,} of {len(theirs):,} values equal gfortran's ({numbers:,} numbers); "
            f"messages: {len(cards.messages)}"
        )
        for message in cards.messages[:3]:
            print(f"  {message.headline()}")
    sys.exit(bool(failures))


if __name__ == "__main__":
    main()
