"""Whether the diff's verdict can be trusted: changed copies of reports, and mistyped decks against a real scan."""

import argparse
import random
import shutil
import tempfile
import time
from collections import Counter
from importlib.resources import files
from pathlib import Path

import legacy_io
from legacy_io.job.load import Options, load_text, read_text
from tests import random_decks
from tests.diffing.mutations import MUTATIONS

SAMPLES = ("compare/sample", "fep/steam", "pafc/sample", "cogen/buffalo", "fossilom/acfb")
_LEAST_CHANGED = 4  # printed numbers


def changed_copies(program: str, seeds: range, folder: Path):
    """For each deck that runs and each change that its report allows, the comparison with the saved deck."""
    deck, scan = folder / "deck.dat", folder / "scan.txt"
    details = {"compare": {"alternatives": 2}, "fossilom": {"cases": 1}}.get(program, {})
    for seed in seeds:
        deck.write_text(random_decks.deck(program, seed, **details))
        try:
            report = legacy_io.run(deck).text
        except legacy_io.DeckError:  # COGEN refuses a site that never pays
            continue
        for name, mutate in MUTATIONS.items():
            if changed := mutate(random.Random(f"{seed} {name}"), report):
                scan.write_text(changed)
                yield name, seed, legacy_io.diff(deck, scan)


def copies(folder: Path, arguments) -> None:
    tried, matched = Counter(), Counter()
    for program in random_decks.PROGRAMS:
        for name, seed, comparison in changed_copies(
            program, range(arguments.seed, arguments.seed + arguments.count), folder
        ):
            tried[name] += 1
            if comparison.status != "differs" or comparison.cause == "misreading":
                matched[name] += 1
                print(f"  {program} {seed}, {name}: {comparison.status}, {comparison.cause}")
    for name in MUTATIONS:
        print(f"{name}: {matched[name]} of {tried[name]} passed")
    print(f"in all: {matched.total()} of {tried.total()}")


def mistyped_decks(sample: str, seed: int):
    """The sample with one digit of one card changed, and that input's name, where enough printed numbers change."""
    path = Path(str(files("legacy_io.decks"))) / f"{sample}.dat"
    rng = random.Random(seed)
    lines = path.read_text().split("\n")
    right = legacy_io.run(path)
    digits = [
        (name + (f"[{','.join(map(str, index))}]" if index else ""), entry.place.card - 1, column)
        for name, entries in load_text(read_text(str(path), None), Options()).case.entries.items()
        for index, entry in entries.items()
        if isinstance(entry.value, float | int) and entry.place.card
        for column in range(entry.place.first_column - 1, entry.place.last_column)
        if lines[entry.place.card - 1][column : column + 1].isdigit()
    ]
    slips = [(*place, digit) for place in digits for digit in "0123456789" if digit != lines[place[1]][place[2]]]
    for name, card, column, digit in rng.sample(slips, len(slips)):
        deck = "\n".join([*lines[:card], lines[card][:column] + digit + lines[card][column + 1 :], *lines[card + 1 :]])
        try:
            wrong = legacy_io.run(deck.encode())
        except legacy_io.DeckError:
            continue
        if (Counter(wrong.text.split()) - Counter(right.text.split())).total() >= _LEAST_CHANGED:
            yield name, f"{name}, card {card + 1}, column {column + 1} typed as {digit}", deck


def mistyped(folder: Path, arguments) -> None:
    scan = shutil.copy(Path(str(files("legacy_io.expected"))) / f"{arguments.sample}.scan.txt", folder / "real.txt")
    failed = first = among_three = 0
    seconds = []
    for _, (name, slip, deck) in zip(
        range(arguments.count), mistyped_decks(arguments.sample, arguments.seed), strict=False
    ):
        (folder / "deck.dat").write_text(deck)
        start = time.process_time()
        comparison = legacy_io.diff(folder / "deck.dat", scan)
        seconds.append(time.process_time() - start)
        names = [suspect.name for suspect in comparison.suspects]
        names = [name if name.startswith(each + "[") else each for each in names]
        failed += comparison.status != "match" and comparison.cause != "misreading"
        first += name in names[:1]
        among_three += name in names[:3]
        if name not in names[:1]:
            print(f"  {slip}: {comparison.cause}, {[(s.name, s.suggested) for s in comparison.suspects]}")
    print(
        f"{len(seconds)} decks: {failed} fail under --allow-misreadings; the input is first in {first} and among the "
        f"first three in {among_three}; processor seconds: median {sorted(seconds)[len(seconds) // 2]:.1f}, "
        f"most {max(seconds):.1f}"
    )


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("measure", choices=["copies", "mistyped"])
    parser.add_argument("--count", type=int, default=200, help="decks; for copies, of each program")
    parser.add_argument("--seed", type=int, default=5000, help="the diff was developed on lower seeds")
    parser.add_argument("--sample", choices=SAMPLES, default=SAMPLES[0], help="for mistyped")
    given = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        {"copies": copies, "mistyped": mistyped}[given.measure](Path(scratch), given)
