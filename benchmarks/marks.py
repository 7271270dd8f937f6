"""Whether the marks of `recover` hold: each read or fitted value against the deck that made the printout.

python -m benchmarks.marks --count 10

A value is wrong if it is off by more than a tenth. A code is wrong if it is another.
"""

import argparse
import os
import random
from collections import Counter, defaultdict
from collections.abc import Iterator

import legacy_io
from benchmarks.recovery import printouts
from legacy_io.fitting.method.likeness import likeness
from legacy_io.fitting.method.structure import renumbered
from legacy_io.fitting.method.trial import Trial, Work, is_text, name_of
from legacy_io.fitting.recovery.marks import Mark
from legacy_io.job.load import Options, load_text, text_of
from tests import random_decks
from tests.smudge import smudge

_CLAIMS = (Mark.READ, Mark.FITTED)
_TENTH = 0.1
_AS_ZERO = 1e-5  # a COMPARE card gives less than this to open a list whose second year is 0


def partial(printout: str, rng: random.Random) -> str:
    """Without its last pages; or without its last lines, if it has only one page."""
    pages = printout.strip("\f").split("\f")
    if len(pages) > 1:
        return "\f".join(pages[: rng.randrange(len(pages) // 2, len(pages))])
    lines = printout.split("\n")
    return "\n".join(lines[: round(len(lines) * rng.uniform(0.6, 0.9))])


KINDS = {
    "whole": lambda printout, rng: printout,
    "partial": partial,
    "smudged": lambda printout, rng: smudge(rng, printout),
}


def claims(deck: bytes, scan: str) -> Iterator[tuple[str, Mark, object, object]]:
    """For each number or code that is marked read or fitted: its name, its mark, its value and the deck's."""
    recovery = legacy_io.recover(scan.encode())
    found, loaded = recovery._trial, load_text(text_of(deck, "deck", None), Options())
    true = Trial(loaded.model, loaded.model.deck.as_named(loaded.case), found.arithmetic, Work(1))
    values = {key: true.value(key) for key in true.inputs()}
    if (outline := recovery._printout.outline) and outline.ranking:
        alike = likeness(recovery._printout, true)
        values = renumbered(values, true.model, {own: at for at, own in alike.items.items()} if alike else {})
    marks = {each.name: each.mark for each in recovery.inputs}
    for key in found.inputs():
        if key in values and not is_text(found.field(key)) and marks[name_of(key)] in _CLAIMS:
            yield name_of(key), marks[name_of(key)], found.value(key), values[key]


def is_wrong(value: object, true: object) -> bool:
    if isinstance(true, float) and isinstance(value, int | float):
        return abs(value - true) > max(_TENTH * abs(true), _AS_ZERO)
    return value != true


def main() -> None:
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--count", type=int, default=10, help="decks of each program")
    parser.add_argument("--seed", type=int, default=70000)
    parser.add_argument("--program", action="append", choices=random_decks.PROGRAMS)
    parser.add_argument("--kind", action="append", choices=KINDS)
    arguments = parser.parse_args()
    tallies: dict[str, Counter[object]] = defaultdict(Counter)
    for program in arguments.program or random_decks.PROGRAMS:
        details = {"alternatives": 3} if program == "compare" else {}
        for seed, deck, printout in printouts(program, arguments, **details):
            for kind in arguments.kind or KINDS:
                try:
                    claimed = list(claims(deck, KINDS[kind](printout, random.Random(seed))))
                except legacy_io.DeckError:
                    tallies[kind].update(["refused"])
                    continue
                tallies[kind].update(["recovered", *(mark for _, mark, _, _ in claimed)])
                for name, mark, value, true in claimed:
                    if is_wrong(value, true):
                        tallies[kind].update([(mark, "wrong")])
                        print(f"  {program} {seed}, {kind}: {name} is {true}, not {value}, {mark}", flush=True)
    print("| Printouts | Recovered | Refused | Read, and wrong | Fitted, and wrong |")
    print("|---" * 5 + "|")
    for kind, tally in tallies.items():
        wrong = " | ".join(f"{tally[mark, 'wrong']:,} of {tally[mark]:,}" for mark in _CLAIMS)
        print(f"| {kind} | {tally['recovered']} | {tally['refused']} | {wrong} |")


if __name__ == "__main__":
    main()
