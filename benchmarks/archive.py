"""`verify` on clean pairs, beside `run` on the same decks, in processor time and memory. Needs POSIX."""

import argparse
import os
import platform
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path

from benchmarks.speed import write_decks

COMMAND = (sys.executable, "-m", "legacy_io")
# A child starts with its parent's peak memory, so each command is measured from a small process of its own.
MEASURE = """
import os, sys
quiet = [(os.POSIX_SPAWN_OPEN, fd, os.devnull, os.O_WRONLY, 0) for fd in (1, 2)]
_, status, usage = os.wait4(os.posix_spawn(sys.argv[1], sys.argv[1:], os.environ, file_actions=quiet), 0)
print(usage.ru_utime + usage.ru_stime, usage.ru_maxrss, os.waitstatus_to_exitcode(status))
"""


def measure(*arguments: object) -> tuple[float, float]:
    """Processor seconds of all its processes, and the peak MB of the largest. The command must exit 0."""
    command = [sys.executable, "-S", "-c", MEASURE, *COMMAND, *map(str, arguments)]
    seconds, peak, status = map(float, subprocess.run(command, capture_output=True, check=True).stdout.split())
    assert status == 0, (arguments, status)
    return seconds, peak / (1e6 if sys.platform == "darwin" else 1e3)


def archive(scratch: Path, program: str, count: int, repeats: int) -> None:
    """The printouts are the decks' own reports, saved with carriage control as a mainframe would."""
    decks = write_decks(scratch / f"{program}{count}", program, count)
    printouts = tempfile.mkdtemp(dir=scratch)
    measure("run", decks, "--format", "asa", "--out", printouts)
    runs, checks = [], []
    for _ in range(repeats):
        runs.append(measure("run", decks, "--out", tempfile.mkdtemp(dir=scratch)))
        checks.append(measure("verify", decks, printouts, "--out", out := tempfile.mkdtemp(dir=scratch)))
        assert Path(out, "summary.csv").read_text("utf-8").count(",match,") == count
    ratios = sorted(check[0] / run[0] for check, run in zip(checks, runs, strict=True))
    ran, checked = (statistics.median(seconds for seconds, _ in each) for each in (runs, checks))
    print(
        f"{count:,} {program} pairs: verify {checked:.1f} s, run {ran:.1f} s, ratio {statistics.median(ratios):.1f} "
        f"({ratios[0]:.1f} to {ratios[-1]:.1f}); {checks[0][1]:.0f} MB and {runs[0][1]:.0f} MB"
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--programs", nargs="+", default=["compare", "pafc", "cogen"])
    parser.add_argument("--pairs", nargs="+", type=int, default=[1000, 4000])
    parser.add_argument("--repeats", type=int, default=3)
    arguments = parser.parse_args()
    print(f"Python {platform.python_version()} on {platform.machine()}, {os.cpu_count()} cores")
    with tempfile.TemporaryDirectory() as folder:
        for program in arguments.programs:
            for count in arguments.pairs:
                archive(Path(folder), program, count, arguments.repeats)


if __name__ == "__main__":
    main()
