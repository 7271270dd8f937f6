"""What many tests share: the samples, small edits to them, and the command line."""

import csv
import io
import os
import re
import subprocess
import sys
import tomllib
from pathlib import Path

import pytest
from click.testing import CliRunner

import legacy_io
from legacy_io.cli import main

ROOT = Path(__file__).parent.parent
SAMPLES = {
    "compare": "compare/sample",
    "fep": "fep/steam",
    "pafc": "pafc/sample",
    "cogen": "cogen/buffalo",
    "fossilom": "fossilom/acfb",
}
ALL_DECKS = sorted(f"{path.parent.name}/{path.stem}" for path in ROOT.glob("decks/*/*.dat"))
MILL = ROOT / "decks/compare/mill.toml"
COMMAND = [sys.executable, "-m", "legacy_io"]


def deck_path(name):
    return ROOT / "decks" / f"{SAMPLES.get(name, name)}.dat"


def scan_path(name):
    return ROOT / "expected" / f"{SAMPLES.get(name, name)}.scan.txt"


def cards(name):
    return deck_path(name).read_text().split("\n")[:-1]


def punched(lines, *edits):
    """The cards with each (card, column, text) written over them."""
    lines = list(lines)
    for card, column, text in edits:
        line = lines[card - 1].ljust(column - 1)
        lines[card - 1] = line[: column - 1] + text + line[column - 1 + len(text) :]
    return lines


def as_bytes(deck):
    if isinstance(deck, list):
        deck = "\n".join(deck) + "\n"
    return deck.encode() if isinstance(deck, str) else deck


def run(deck, program=None, arithmetic="original", **settings):
    return legacy_io.run(as_bytes(deck), program=program, arithmetic=arithmetic, set=settings)


def run_sample(name, **settings):
    return run(cards(name), **settings)


def said(result, severity="warning"):
    return "\n".join(message.headline() for message in result.messages if message.severity == severity)


def refusal(deck, program=None, **settings):
    """The headlines of the errors."""
    with pytest.raises(legacy_io.DeckError) as raised:
        run(deck, program, **settings)
    return said(raised.value, "error")


def row(result, label, occurrence=0):
    """The words of the report's line that has this label."""
    return [line.split() for line in result.text.split("\n") if label in " ".join(line.split())][occurrence]


def figures(text):
    return re.findall(r"-?[0-9]*\.[0-9]*(?<=[0-9.][0-9.])(?:E[ -][0-9]{2})?", text)


def compare(*arguments, input=None):
    done = CliRunner(env={"COMPARE_TRACEBACK": "1"}).invoke(main, list(map(str, arguments)), input=input)
    assert "Traceback" not in done.stderr, done.stderr
    assert "internal error" not in done.stderr, done.stderr
    assert done.exception is None or isinstance(done.exception, SystemExit), done.exception
    return done


def process(*arguments, env=None, **details):
    command = [*COMMAND, *map(str, arguments)]
    return subprocess.run(
        command, capture_output=True, text=True, env={**os.environ, **(env or {})}, timeout=120, **details
    )


def mill():
    """The example case, as a dictionary."""
    return tomllib.loads(MILL.read_text())


def csv_rows(done):
    return list(csv.DictReader(io.StringIO(done.stdout_bytes.decode("utf-8-sig"))))
