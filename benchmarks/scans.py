"""How `diff` fares on synthetic scans: smudged text, and long listings."""

import argparse
import random
import tempfile
import time
import tracemalloc
from pathlib import Path

import legacy_io
from tests import random_decks
from tests.smudge import smudge

_FIRST_SEED = 2000  # the diff was developed on lower seeds


def smudged_trials(program: str, seeds: range, folder: Path):
    """For each deck that runs, the comparisons with noise alone and with one changed digit."""
    deck, scan = folder / "deck.dat", folder / "scan.txt"
    for seed in seeds:
        deck.write_text(random_decks.deck(program, seed, **({"alternatives": 2} if program == "compare" else {})))
        try:
            report = legacy_io.run(deck).text
        except legacy_io.DeckError:  # COGEN refuses a site that never pays
            continue
        comparisons = []
        for changed in (False, True):
            scan.write_text(smudge(random.Random(f"{seed} {changed}"), report, change_a_digit=changed), "utf-8")
            comparisons.append(legacy_io.diff(deck, scan))
        yield seed, *comparisons


def smudged(folder: Path, count: int) -> None:
    for program in random_decks.PROGRAMS:
        trials = failed = caught = confirmed = numbers = 0
        for seed, noisy, changed in smudged_trials(program, range(_FIRST_SEED, _FIRST_SEED + count), folder):
            trials += 1
            failed += noisy.status != "match"
            caught += changed.status == "differs"
            confirmed, numbers = confirmed + noisy.confirmed, numbers + len(noisy.numbers)
            if noisy.status != "match" or changed.status != "differs":
                print(f"  seed {seed}: noise {[(f.ours, f.scan) for f in noisy.differences]}, changed {changed.status}")
        print(
            f"{program}: {trials} decks, noise failed {failed}, changed digit caught {caught}, "
            f"confirmed {confirmed / numbers:.1%}"
        )


def long_listings(folder: Path, count: int) -> None:
    costs = []
    for pages in (20, 200):
        decks = (random_decks.deck("compare", seed, alternatives=6, odd=False, years=10) for seed in range(pages // 10))
        report = "".join(legacy_io.run(deck.encode()).text for deck in decks)
        (folder / "listing.txt").write_text(report)
        (folder / "scan.txt").write_text(smudge(random.Random(0), report), "utf-8")
        seconds = []
        for _ in range(count):
            start = time.perf_counter()
            comparison = legacy_io.diff(folder / "listing.txt", folder / "scan.txt")
            seconds.append(time.perf_counter() - start)
        tracemalloc.start()
        legacy_io.diff(folder / "listing.txt", folder / "scan.txt")
        costs.append((min(seconds), tracemalloc.get_traced_memory()[1] / 1e6))
        tracemalloc.stop()
        print(f"{report.count(chr(12))} pages: {costs[-1][0]:.2f} s, {costs[-1][1]:.1f} MB, {comparison.status}")
    print(f"ratios: time {costs[1][0] / costs[0][0]:.1f}, memory {costs[1][1] / costs[0][1]:.1f}")


if __name__ == "__main__":
    measures = {"smudged": (smudged, 200), "long": (long_listings, 3)}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("measure", choices=measures)
    parser.add_argument("--count", type=int, help="decks or repeats")
    arguments = parser.parse_args()
    measure, default_count = measures[arguments.measure]
    with tempfile.TemporaryDirectory() as scratch:
        measure(Path(scratch), arguments.count or default_count)
