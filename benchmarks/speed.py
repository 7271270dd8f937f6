"""Time and memory, beside the compiled originals, in one run. Needs a POSIX shell."""

import argparse
import os
import platform
import statistics
import subprocess
import sys
import tempfile
from importlib.resources import files
from math import prod
from pathlib import Path

from benchmarks.reading import reading
from tests import random_decks

COMMAND = str(Path(sys.executable).with_name("legacy-io"))
SAMPLE = str(files("legacy_io.decks") / "compare" / "sample.dat")
LOOP = 'for deck in "$2"/*.dat; do "$1" < "$deck" > "$3/${deck##*/}" 2> /dev/null; done'
SWEEPS = (
    ("RVAL=5:40:100", "DISR=.1:.3:100"),
    ("RVAL[2]=5:40:10000",),
    ("RVAL=5:40:10000",),
    ("AFMC=.1:.6:10000",),
)
# A child starts with its parent's peak memory, so each command is measured from a small process of its own.
MEASURE = """
import os, sys, time
start = time.perf_counter()
quiet = [(os.POSIX_SPAWN_OPEN, fd, os.devnull, os.O_WRONLY, 0) for fd in (1, 2)]
_, status, usage = os.wait4(os.posix_spawnp(sys.argv[1], sys.argv[1:], os.environ, file_actions=quiet), 0)
print(time.perf_counter() - start, usage.ru_maxrss, os.waitstatus_to_exitcode(status))
"""


def measure(*command: object, status: int = 0) -> tuple[float, float]:
    """Seconds, and the peak MB of the largest process."""
    done = subprocess.run([sys.executable, "-S", "-c", MEASURE, *map(str, command)], capture_output=True, check=True)
    seconds, peak, ended = map(float, done.stdout.split())
    assert ended == status, (command, ended)
    return seconds, peak / (1e6 if sys.platform == "darwin" else 1e3)


def write_decks(folder: Path, program: str, count: int) -> Path:
    """Distinct decks that all run.

    COMPARE's have three alternatives of 2 to 20 years, and a third of their series are lists.
    """
    import legacy_io

    folder.mkdir()
    details = {"alternatives": 3, "odd": False} if program == "compare" else {}
    seed = written = 0
    while written < count:
        deck, seed = random_decks.deck(program, seed, **details), seed + 1
        try:
            if program == "cogen":  # it refuses a site that never pays
                legacy_io.run(deck.encode())
        except legacy_io.DeckError:
            continue
        (folder / f"{written:05}.dat").write_text(deck)
        written += 1
    return folder


def beside(ours: list[float], theirs: list[float]) -> str:
    """Pairs of seconds. The machine's speed drifts, so each pair gives a ratio of its own."""
    ratios = sorted(our / their for our, their in zip(ours, theirs, strict=True))
    times = f"{1000 * statistics.median(ours):.2f} ms each, original {1000 * statistics.median(theirs):.2f} ms"
    return f"{times}, ratio {statistics.median(ratios):.2f} ({ratios[0]:.2f} to {ratios[-1]:.2f})"


def batch(scratch: Path, program: str, peer: str, count: int, repeats: int) -> None:
    decks = write_decks(scratch / program, program, count)
    ours, theirs = [], []
    for _ in range(repeats):
        theirs.append(measure("bash", "-c", LOOP, "loop", peer, decks, tempfile.mkdtemp(dir=scratch))[0] / count)
        ours.append(measure(COMMAND, "run", decks, "--jobs", 1, "--out", tempfile.mkdtemp(dir=scratch))[0] / count)
    print(f"{count:,} {program} decks: {beside(ours, theirs)}")


def one_deck() -> None:
    commands = ([COMMAND, "run", SAMPLE], [sys.executable, "-c", "import click, jinja2, fortranformat"])
    runs = [[measure(*command)[0] for command in commands] for _ in range(31)]
    ours, peer = (1000 * statistics.median(times) for times in zip(*runs[1:], strict=True))
    print(f"one deck, whole process: {ours:.0f} ms, imports alone {peer:.0f} ms, ratio {ours / peer:.2f}")


def sweeps(peer: str, scratch: Path, repeats: int) -> None:
    """On the sample. A case costs less the fewer formulas its changes reach, and moisture reaches nearly all."""
    decks = write_decks(scratch / "beside-sweeps", "compare", 500)
    for varied in SWEEPS:
        grid = [word for axis in varied for word in ("--vary", axis)]
        cases = prod(int(axis.rpartition(":")[2]) for axis in varied)
        ours, theirs = [], []
        for _ in range(repeats):
            theirs.append(measure("bash", "-c", LOOP, "loop", peer, decks, tempfile.mkdtemp(dir=scratch))[0] / 500)
            seconds, megabytes = measure(COMMAND, "sweep", SAMPLE, *grid, "--jobs", 1)
            ours.append(seconds / cases)
        print(f"{' '.join(varied)}: {beside(ours, theirs)}, {megabytes:.0f} MB")


def diffs(scratch: Path, repeats: int) -> None:
    """A listing against a copy in which one digit in a thousand lines is changed, as whole commands."""
    import legacy_io

    times = []
    for decks in (38, 15, 150):
        cards = (random_decks.deck("compare", seed, alternatives=6, odd=False) for seed in range(decks))
        lines = "".join(legacy_io.run(deck.encode()).text for deck in cards).split("\n")
        listing, scan = scratch / "listing.txt", scratch / "scan.txt"
        listing.write_text("\n".join(lines))
        scan.write_text("\n".join(line if at % 1000 else line.replace("7", "4", 1) for at, line in enumerate(lines, 1)))
        commands = [[COMMAND, "diff", "--listing", listing, scan, *more] for more in ([], ["--exact"])]
        runs = [[measure(*command, status=1) for command in commands] for _ in range(repeats)]
        aligned, exact = (statistics.median(seconds for seconds, _ in each) for each in zip(*runs, strict=True))
        numbers = len(legacy_io.diff(listing, scan, listing=True).numbers)
        times.append((aligned, exact))
        print(
            f"{numbers:,} numbers: {aligned:.2f} s, {runs[0][0][1]:.0f} MB; exact {exact:.2f} s, {aligned / exact:.2f}"
        )
    growth = [large / small for large, small in zip(times[2], times[1], strict=True)]
    print(f"ten times the pages: {growth[0]:.1f} times as long, and {growth[1]:.1f} with --exact")


def scaling(scratch: Path) -> None:
    for count in (2_000, 20_000):
        decks = write_decks(scratch / f"many{count}", "compare", count)
        seconds, megabytes = measure(COMMAND, "run", decks, "--out", tempfile.mkdtemp(dir=scratch))
        print(f"{count:,} decks on {os.cpu_count()} cores: {seconds:.1f} s, {megabytes:.0f} MB in the largest process")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    for program in ("compare", "pafc", "cogen"):
        parser.add_argument(
            f"--{program}", metavar="PATH", help="the restored source, built with gfortran -O2 -std=legacy"
        )
    parser.add_argument("--decks", type=int, default=1500)
    parser.add_argument("--repeats", type=int, default=7)
    parser.add_argument("--no-scaling", action="store_true", help="leave out the 20,000 decks")
    arguments = parser.parse_args()
    print(f"Python {platform.python_version()} on {platform.machine()}, {os.cpu_count()} cores")
    with tempfile.TemporaryDirectory() as folder:
        for program in ("compare", "pafc", "cogen"):
            if peer := getattr(arguments, program):
                batch(Path(folder), program, peer, arguments.decks, arguments.repeats)
                if program == "compare":
                    sweeps(peer, Path(folder), arguments.repeats)
        one_deck()
        diffs(Path(folder), 3)
        reading(Path(folder))
        if not arguments.no_scaling:
            scaling(Path(folder))


if __name__ == "__main__":
    main()
