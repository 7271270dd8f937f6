"""Whether the marks of `recover` hold: each read or fitted value against the deck that made the printout.

python -m benchmarks.marks --count 10 --sources FOLDER

A value is wrong if it is off by more than a tenth. A code is wrong if it is another. FOLDER has the restored sources,
as PROGRAM/reference.f; without it, no printout is made by gfortran.
"""

import argparse
import os
import random
import subprocess
import tempfile
from collections import Counter, defaultdict
from concurrent.futures import ProcessPoolExecutor
from itertools import count, islice
from pathlib import Path

import legacy_io
from benchmarks import unlike_decks
from tests import random_decks
from tests.smudge import smudge
from tests.true_inputs import CLAIMS, claims, is_wrong

KINDS = ("whole", "partial", "smudged", "gfortran")


def partial(printout, rng):
    """Without its last pages; or without its last lines, if it has only one page."""
    pages = printout.strip("\f").split("\f")
    if len(pages) > 1:
        return "\f".join(pages[: rng.randrange(len(pages) // 2, len(pages))])
    lines = printout.split("\n")
    return "\n".join(lines[: round(len(lines) * rng.uniform(0.6, 0.9))])


def scan_of(kind, deck, seed, compiled=None):
    if kind == "gfortran":
        return subprocess.run([compiled], input=deck, capture_output=True, text=True, check=True).stdout
    printout = legacy_io.run(deck.encode()).text
    if kind == "partial":
        return partial(printout, random.Random(seed))
    if kind == "smudged":
        return smudge(random.Random(seed), printout)
    return printout


def measured(task):
    """The counts of one recovery, and a line for each wrong claim."""
    program, seed, kind, compiled = task
    deck = unlike_decks.deck(program, seed)
    try:
        recovery = legacy_io.recover(scan_of(kind, deck, seed, compiled).encode())
    except legacy_io.DeckError:
        return Counter(["refused"]), []
    claimed = list(claims(deck, recovery))
    wrong = list(filter(is_wrong, claimed))
    tally = Counter(["recovered", *(each.mark for each in claimed), *((each.mark, "wrong") for each in wrong)])
    tally["fits"] = recovery.fits
    return tally, [f"  {program} {seed}, {kind}: {c.name} is {c.true}, not {c.value}, {c.mark}" for c in wrong]


def _runs(program, seed):
    try:
        legacy_io.run(unlike_decks.deck(program, seed).encode())
    except legacy_io.DeckError:  # COGEN refuses a site that never pays
        return False
    return True


def _compiled(sources, program, folder):
    source = Path(sources or "", program, "reference.f")
    if not sources or not source.exists():
        return None
    target = str(Path(folder, program))
    subprocess.run(["gfortran", "-O2", "-w", "-std=legacy", source, "-o", target], check=True)
    return target


def _tasks(arguments, folder):
    for program in arguments.program or random_decks.PROGRAMS:
        compiled = _compiled(arguments.sources, program, folder)
        seeds = (seed for seed in count(arguments.seed) if _runs(program, seed))
        for seed in islice(seeds, arguments.count):
            for kind in arguments.kind or KINDS:
                if kind != "gfortran" or compiled:
                    yield program, seed, kind, compiled


def _row(label, tally):
    wrong = " | ".join(f"{tally[mark, 'wrong']:,} of {tally[mark]:,}" for mark in CLAIMS)
    return f"| {label} | {tally['recovered']} | {tally['fits']} | {tally['refused']} | {wrong} |"


def main():
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--count", type=int, default=10, help="decks of each program")
    parser.add_argument("--seed", type=int, default=70000, help="the marks were developed on lower seeds")
    parser.add_argument("--program", action="append", choices=random_decks.PROGRAMS)
    parser.add_argument("--kind", action="append", choices=KINDS)
    parser.add_argument("--sources", metavar="FOLDER")
    arguments = parser.parse_args()
    tallies = defaultdict(Counter)
    with tempfile.TemporaryDirectory() as folder, ProcessPoolExecutor() as pool:
        tasks = list(_tasks(arguments, folder))
        for (program, _, kind, _), (tally, lines) in zip(tasks, pool.map(measured, tasks), strict=True):
            tallies[f"{kind}, {program}"].update(tally)
            tallies[f"{kind}, in all"].update(tally)
            print(*(f"{line}\n" for line in lines), sep="", end="", flush=True)
    print("| Printouts | Recovered | Fit | Refused | Read, and wrong | Fitted, and wrong |")
    print("|---" * 6 + "|")
    for label in sorted(tallies, key=lambda label: ("in all" in label, label)):
        print(_row(label, tallies[label]))


if __name__ == "__main__":
    main()
