"""How well `recover` finds a lost deck: from clean and smudged printouts of random decks, and from the real scans."""

import argparse
import os
import random
import re
import time
from contextlib import suppress
from importlib.resources import files
from statistics import median

import legacy_io
from tests import random_decks
from tests.smudge import smudge

_SECONDS = 10
_AS_MANY = 0.97


def _timed(scan):
    start = time.process_time()
    return legacy_io.recover(scan), time.process_time() - start


def printouts(program, arguments, **details):
    seed, count = arguments.seed, 0
    while count < arguments.count:
        seed += 1
        deck = random_decks.deck(program, seed, **details).encode()
        try:
            printout = legacy_io.run(deck).text
        except legacy_io.DeckError:  # COGEN refuses a site that never pays
            continue
        count += 1
        yield seed, deck, printout


def clean(program, arguments):
    """A printout counts if the recovered TOML prints it again, character for character."""
    details = {"odd": False} if arguments.plain and program == "compare" else {}
    times, reprinted = [], []
    for seed, _, printout in printouts(program, arguments, **details):
        recovery, seconds = _timed(printout.encode())
        again = legacy_io.run(recovery.toml.encode()).text
        times.append(seconds)
        reprinted.append(again == printout)
        if again != printout or seconds > _SECONDS:
            pairs = [pair for pair in zip(again.split("\n"), printout.split("\n"), strict=False) if len(set(pair)) > 1]
            print(f"  {program} {seed}: {len(pairs)} lines differ, {seconds:.1f} s")
            print(*(f"    {line}\n" for pair in pairs[: arguments.lines] for line in pair), sep="", end="", flush=True)
    quick = sum(same and seconds < _SECONDS for same, seconds in zip(reprinted, times, strict=True))
    print(
        f"{program}: {sum(reprinted)} of {len(times)} reprinted, {quick} of them in under {_SECONDS} s; "
        f"processor seconds: median {median(times):.1f}, most {max(times):.1f}"
    )


def _without_digits(value):
    """OCR puts digits into names, which would count as confirmed numbers."""
    if isinstance(value, dict):
        return {
            key: each if key in ("run_date", "not_determined") else _without_digits(each) for key, each in value.items()
        }
    if isinstance(value, list):
        return list(map(_without_digits, value))
    return re.sub("[0-9]", "O", value) if isinstance(value, str) else value


def smudged(program, arguments):
    """With synthetic OCR errors. The recovered case should confirm as many numbers as the true deck."""
    details = {"alternatives": 3, "odd": False} if program == "compare" else {}
    shares = []
    for seed, deck, printout in printouts(program, arguments, **details):
        scan, share = smudge(random.Random(seed), printout).encode(), 0.0
        with suppress(legacy_io.DeckError):
            case = _without_digits(legacy_io.recover(scan).case)
            share = legacy_io.diff(case, scan).confirmed / legacy_io.diff(deck, scan).confirmed
        shares.append(share)
        if share < _AS_MANY:
            print(f"  {program} {seed}: {share:.0%}", flush=True)
    print(
        f"{program}: {sum(share >= _AS_MANY for share in shares)} of {len(shares)} confirm as many as the true deck, "
        f"within 3%; median {median(shares):.0%}, least {min(shares):.0%}"
    )


def real(program, arguments):
    for path in sorted((files("legacy_io.expected") / program).glob("*.scan.txt")):
        if path.name != "regions.scan.txt":  # compiled by hand from 22 runs, and no printout
            scan = path.read_bytes()
            deck = files("legacy_io.decks") / program / path.name.replace(".scan.txt", ".dat")
            recovery, seconds = _timed(scan)
            ours, bundled = (legacy_io.diff(each, scan).confirmed for each in (_without_digits(recovery.case), deck))
            print(
                f"{program}/{path.name}: {ours} confirmed, against {bundled} by the bundled deck "
                f"({ours / bundled - 1:+.1%}); {seconds:.1f} s"
            )


if __name__ == "__main__":
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("measure", choices=["clean", "smudged", "real"])
    parser.add_argument("--count", type=int, default=30, help="decks of each program")
    parser.add_argument("--seed", type=int, default=5000, help="the fit was developed on lower seeds")
    parser.add_argument("--program", action="append", choices=random_decks.PROGRAMS)
    parser.add_argument("--plain", action="store_true", help="COMPARE decks that draw no warning of a mistyped card")
    parser.add_argument("--lines", type=int, default=0, help="show so many of the lines that differ")
    given = parser.parse_args()
    for name in given.program or random_decks.PROGRAMS:
        {"clean": clean, "smudged": smudged, "real": real}[given.measure](name, given)
