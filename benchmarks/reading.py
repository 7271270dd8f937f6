"""`compare read` beside fortranformat alone, on the same cards; and its memory as the file grows."""

import os
import random
import subprocess
import sys
import tempfile
from pathlib import Path

CARDS = 50_000
FORMS = ("json", "csv", "text")
# Every number is different, so that no cache helps.
LAYOUTS = {
    "(8F10.3)": lambda rng: "".join(f"{rng.uniform(-9999, 9999):10.3f}" for _ in range(8)),
    "(A8,2I6,3E15.7)": lambda rng: (
        f"NODE    {rng.randrange(99999):6}{-rng.randrange(9999):6}"
        + "".join(f"{rng.uniform(-1e6, 1e6):15.7E}" for _ in range(3))
    ),
}
PEER = """
import sys, fortranformat
reader = fortranformat.FortranRecordReader(sys.argv[2])
for line in open(sys.argv[1]):
    reader.read(line)
"""
# A child starts with its parent's peak memory, so each command is measured from a small process of its own.
_MEASURE = """
import os, sys
quiet = [(os.POSIX_SPAWN_OPEN, 1, os.devnull, os.O_WRONLY, 0)]
child = os.posix_spawn(sys.executable, [sys.executable, *sys.argv[1:]], os.environ, file_actions=quiet)
_, status, usage = os.wait4(child, 0)
print(usage.ru_utime + usage.ru_stime, usage.ru_maxrss)
sys.exit(bool(status))
"""


def _cost(folder: Path, *arguments: object) -> tuple[float, float]:
    """Processor seconds and peak MB of a Python process. Both sides keep their bytecode, as when installed."""
    environment = {**os.environ, "PYTHONPYCACHEPREFIX": str(folder / "bytecode"), "PYTHONDONTWRITEBYTECODE": ""}
    command = [sys.executable, "-S", "-c", _MEASURE, *map(str, arguments)]
    done = subprocess.run(command, capture_output=True, check=True, env=environment)
    seconds, peak = map(float, done.stdout.split())
    return seconds, peak / (1e6 if sys.platform == "darwin" else 1e3)


def _write(path: Path, statement: str, count: int) -> Path:
    rng = random.Random(count)
    with path.open("w") as file:
        file.writelines(LAYOUTS[statement](rng) + "\n" for _ in range(count))
    return path


def reading(folder: Path, repeats: int = 5) -> None:
    """Prints the best of so many runs. The peer only converts; ours also checks each field, and writes the values."""
    for statement in LAYOUTS:
        deck = _write(folder / "cards.dat", statement, CARDS)
        ours = {form: ["-m", "legacy_io", "read", deck, "--cards", statement, "--format", form] for form in FORMS}
        commands = [["-c", PEER, deck, statement], *ours.values()]
        runs = [[_cost(folder, *each) for each in commands] for _ in range(repeats)]
        (peer, _), *costs = map(min, zip(*runs, strict=True))
        times = (
            f"{form} {cost[0]:.2f} s ({cost[0] / peer:.2f} times)" for form, cost in zip(FORMS, costs, strict=True)
        )
        print(f"read {CARDS:,} cards by {statement}: fortranformat {peer:.2f} s; {', '.join(times)}")
    _write(deck, statement, 10 * CARDS)
    small, large = costs[0][1], _cost(folder, *ours["json"])[1]
    print(f"read's memory: {small:.0f} MB for {CARDS:,} cards, {large:.0f} MB for {10 * CARDS:,}")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        reading(Path(scratch))
