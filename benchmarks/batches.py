"""A batch by the clock beside an earlier version's, and `verify` on streams of two lengths. Needs POSIX."""

import argparse
import os
import platform
import statistics
import sys
import tempfile
from pathlib import Path

import legacy_io
from benchmarks.speed import measure, write_decks

HERE = Path(legacy_io.__file__).parent.parent


def seconds(source: Path, *arguments: object, status: int = 0) -> float:
    """The time by the clock of a command, in the version whose source is in this folder."""
    return measure("env", f"PYTHONPATH={source}", sys.executable, "-P", "-m", "legacy_io", *arguments, status=status)[0]


def ratio(times: list[float], others: list[float]) -> str:
    """The two medians, and the ratios of the turns."""
    ratios = sorted(time / other for time, other in zip(times, others, strict=True))
    medians = f"{statistics.median(times):.2f} s and {statistics.median(others):.2f} s"
    return f"{medians}, ratio {statistics.median(ratios):.2f} ({ratios[0]:.2f} to {ratios[-1]:.2f})"


def batch(scratch: Path, earlier: Path, program: str, count: int, repeats: int, jobs: int) -> None:
    """Each version writes into a new folder, and then into the same again. They take turns to go first."""
    decks = write_decks(scratch / program, program, count)
    new: dict[Path, list[float]] = {HERE: [], earlier: []}
    again: dict[Path, list[float]] = {HERE: [], earlier: []}
    for turn in range(repeats):
        for source in (earlier, HERE) if turn % 2 else (HERE, earlier):
            out = tempfile.mkdtemp(dir=scratch)
            for times in (new, again):
                times[source].append(seconds(source, "run", decks, "--jobs", jobs, "--out", out))
    print(f"{count:,} {program} decks, here and earlier: {ratio(new[HERE], new[earlier])}")
    print(f"  into the same folder again: {ratio(again[HERE], again[earlier])}")


def write_stream(folder: Path, jobs: int) -> Path:
    """COGEN's sample at several prices, with a printout in which every job had another rate of growth."""
    folder.mkdir()
    sample = (HERE / "decks/cogen/buffalo.dat").read_text()
    decks = [sample.replace("6.41", f"{6.41 + job / 10:.2f}") for job in range(jobs)]
    (folder / "all.jcl").write_text("".join(f"//GO.SYSIN DD *\n{deck}" for deck in decks))
    reports = (legacy_io.run(deck.encode(), set={"growth_rate": 0.047}).text for deck in decks)
    (folder / "all.lst").write_text("\f".join(reports))
    return folder


def streams(scratch: Path, source: Path, repeats: int) -> None:
    """Forty jobs beside ten."""
    folders = [write_stream(Path(tempfile.mkdtemp(dir=scratch), "stream"), jobs) for jobs in (40, 10)]
    turns = [[seconds(source, "verify", folder, status=1) for folder in folders] for _ in range(repeats)]
    long, short = map(list, zip(*turns, strict=True))
    print(f"40 and 10 jobs that all differ, {'here' if source == HERE else 'earlier'}: {ratio(long, short)}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("what", choices=["batch", "streams"])
    parser.add_argument("earlier", type=Path, help="the folder that holds the earlier version's legacy_io")
    parser.add_argument("--programs", nargs="+", default=["compare", "pafc", "cogen"])
    parser.add_argument("--decks", type=int, default=1000)
    parser.add_argument("--repeats", type=int, default=5)
    parser.add_argument("--jobs", type=int, default=1)
    arguments = parser.parse_args()
    print(f"Python {platform.python_version()} on {platform.machine()}, {os.cpu_count()} cores")
    with tempfile.TemporaryDirectory() as folder:
        if arguments.what == "streams":
            for source in (HERE, arguments.earlier):
                streams(Path(folder), source, arguments.repeats)
            return
        for program in arguments.programs:
            batch(Path(folder), arguments.earlier, program, arguments.decks, arguments.repeats, arguments.jobs)


if __name__ == "__main__":
    main()
