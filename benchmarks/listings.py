"""Two listings: whether a change can pass, and the time beside numdiff. FOLDER holds new/ and old/.

python -m benchmarks.listings changes FOLDER --count 20   make each kind of change so often in each listing
python -m benchmarks.listings speed FOLDER                `verify --listing`, and numdiff in a shell loop, by turns
"""

import argparse
import random
import resource
import statistics
import subprocess
import sys
from collections import Counter
from pathlib import Path

import legacy_io
from tests.diffing.listing_changes import CHANGES, is_accounted_for

RTOL, ATOL = "1e-3", "1e-6"


def changes(folder: Path, arguments: argparse.Namespace) -> None:
    """Each listing against a copy with one change, which is by turns the new side and the old."""
    tried = Counter()
    accounted = Counter()
    warned = Counter()
    passed = Counter()
    for path in sorted(path for path in (folder / "old").rglob("*") if path.is_file()):
        lines = path.read_text("latin-1").split("\n")[: arguments.lines]
        whole = "\n".join(lines).encode()
        for name, change in CHANGES.items():
            for trial in range(arguments.count):
                changed = change(random.Random(f"{arguments.seed} {path.name} {name} {trial}"), lines)
                if changed is None:
                    continue
                sides = ["\n".join(changed).encode(), whole][:: 1 if trial % 2 else -1]
                comparison = legacy_io.diff(*sides, listing=True)
                tried[name] += 1
                if comparison.passed and is_accounted_for(comparison, lines, changed):
                    accounted[name] += 1
                elif comparison.passed and any("--kind" in message.text for message in comparison.messages):
                    warned[name] += 1
                elif comparison.passed:
                    passed[name] += 1
                    at = next((at for at, (a, b) in enumerate(zip(lines, changed, strict=False)) if a != b), -1)
                    print(f"  {path.name}:{at + 1}, {name}, as a {comparison.kind}: {lines[at]!r} {changed[at]!r}")
    print("| Change | Made | Shown as ignored or not covered | Warned of as an OCR error | Passed unseen |")
    print("|---" * 5 + "|")
    for name in CHANGES:
        print(f"| {name} | {tried[name]:,} | {accounted[name]:,} | {warned[name]:,} | {passed[name]:,} |")
    print(f"| All | {tried.total():,} | {accounted.total():,} | {warned.total():,} | {passed.total():,} |")


def _processor_seconds(command: list[str], folder: Path) -> float:
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    subprocess.run(command, cwd=folder, capture_output=True)
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


def speed(folder: Path, arguments: argparse.Namespace) -> None:
    subprocess.run(["numdiff", "--version"], capture_output=True, check=True)
    ours = [sys.executable, "-m", "legacy_io", "verify", "--listing", "new", "old", "--rtol", RTOL, "--atol", ATOL]
    loop = f'for f in $(cd old; find . -type f); do numdiff -r {RTOL} -a {ATOL} "new/$f" "old/$f" > /dev/null; done'
    times = [
        (_processor_seconds(ours, folder), _processor_seconds(["bash", "-c", loop], folder))
        for _ in range(arguments.count)
    ]
    ratios = sorted(mine / theirs for mine, theirs in times)
    mine, theirs = (statistics.median(side) for side in zip(*times, strict=True))
    print(
        f"verify {mine:.2f} s, numdiff {theirs:.2f} s, "
        f"ratio {statistics.median(ratios):.1f} ({ratios[0]:.1f} to {ratios[-1]:.1f})"
    )


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("measure", choices=["changes", "speed"])
    parser.add_argument("folder", type=Path)
    parser.add_argument("--count", type=int, default=7)
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--lines", type=int, default=None, help="for changes, take only so many of each listing")
    given = parser.parse_args()
    {"changes": changes, "speed": speed}[given.measure](given.folder, given)
