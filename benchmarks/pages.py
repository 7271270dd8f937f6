"""How `diff` fares on synthetic pictures of pages from random decks.

python -m benchmarks.pages                       draw, read and judge
python -m benchmarks.pages --keep DIR            the same, keeping pictures and readings in DIR
python -m benchmarks.pages --keep DIR --rejudge  judge the kept readings again, without OCR
"""

import argparse
import json
import os
import random
import re
import tempfile
import time
from collections import Counter, defaultdict
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import NamedTuple

from rapidfuzz.distance import Levenshtein

import legacy_io
from legacy_io.paper.scan_files import ScanOptions, read_scan
from tests import random_decks
from tests.paper.drawing import Condition, Face, draw

FONT_PACKAGES = (
    "fonts-paratype fonts-jetbrains-mono fonts-mononoki fonts-firacode fonts-league-mono fonts-fantasque-sans "
    "xfonts-base, and for --tuning: fonts-dejavu-core fonts-liberation fonts-freefont-ttf fonts-cmu "
    "fonts-inconsolata fonts-courier-prime fonts-ocr-b fonts-go fonts-anonymous-pro fonts-noto-mono "
    "fonts-tlwg-typewriter-ttf fonts-terminus-otb"
)


class Typefaces(NamedTuple):
    solid: tuple[str, ...]
    dot_matrix: tuple[str, int]
    first_seed: int


TUNING = Typefaces(
    ("DejaVuSansMono.ttf", "LiberationMono-Regular.ttf", "FreeMono.ttf", "cmuntt.ttf", "Inconsolata.otf",
     "FreeMonoBold.ttf", "Courier Prime.otf", "OCRB.otf", "Go-Mono.ttf", "Anonymous Pro.ttf", "NotoMono-Regular.ttf",
     "TlwgTypewriter.ttf"),
    ("terminus-normal.otb", 12),
    0,
)  # fmt: skip
HELD_OUT = Typefaces(
    ("PTM55F.ttf", "JetBrainsMono-ExtraLight.ttf", "mononoki-Regular.ttf", "FiraCode-Regular.ttf",
     "LeagueMono-Regular.otf", "FantasqueSansMono-Regular.ttf"),
    ("clR6x8.pcf.gz", 8),
    9000,
)  # fmt: skip

DOT_MATRIX, TWO_PAGES = "dot matrix", "two pages on a sheet"
CONDITIONS = {
    "turned 90 degrees": Condition(turn=90.6, jpeg=75),
    "turned 180 degrees": Condition(turn=179.2, dpi=200, jpeg=75),
    "turned 270 degrees, 8 lines an inch": Condition(turn=270.4, lines_an_inch=8),
    "skewed 4 degrees, chain jitter": Condition(turn=-4, jitter=0.04),
    "150 dpi, JPEG quality 40": Condition(dpi=150, jpeg=40, turn=0.5),
    "600 dpi, 1-bit": Condition(dpi=600, one_bit=True, turn=-0.7),
    "200 dpi, 1-bit, specks": Condition(dpi=200, one_bit=True, specks=400, turn=1.1),
    DOT_MATRIX: Condition(wear=0.3, turn=0.8, jpeg=75),
    "slashed zeros": Condition(dpi=200, slashed=True, turn=-0.4, jpeg=75),
    "worn ribbon": Condition(wear=0.9, jitter=0.025, turn=0.3, jpeg=75),
    "green bar, sprocket holes": Condition(dpi=200, green_bar=True, wear=0.4, jitter=0.02, turn=1.2, jpeg=70),
    "black edges": Condition(black_edges=True, one_bit=True, specks=150, turn=2),
    TWO_PAGES: Condition(dpi=200, turn=-0.5, jpeg=75),
    "phone photo": Condition(phone=True, blur=1.3, jpeg=70),
}
_SHEET_LINES = 66
_LEAST_NUMBERS = 15  # on a page that is worth drawing
_NUMBER = re.compile(r"(?<![\w.-])-?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:E[ +-][0-9]{2})?(?![\w.-])")
_ONE_CASE = {"compare": {"alternatives": 2}, "fossilom": {"cases": 1}}  # so that no page is another's twin


class Trial(NamedTuple):
    name: str
    condition: str
    face: Face
    seed: int
    deck: str
    changed_deck: str
    report: list[str]
    pages: list[range]  # of the report's lines

    def lines(self, page: range) -> list[str]:
        return [self.report[at].lstrip("\f") for at in page]


@cache
def _font(name: str) -> str:
    found = min(Path("/usr/share/fonts").rglob(name), default=None)
    if not found:
        raise SystemExit(f"{name} is missing; on Debian: apt-get install {FONT_PACKAGES}")
    return str(found)


def _report(deck: str, program: str) -> list[str]:
    try:
        return legacy_io.run(deck.encode(), program=program).text.split("\n")[:-1]
    except legacy_io.DeckError:
        return []


def _numbers(report: list[str], pages: list[range]) -> list[str]:
    return [number for page in pages for at in page for number in _NUMBER.findall(report[at])]


def _pages(report: list[str]) -> Iterator[range]:
    start = 0
    for at in range(1, len(report) + 1):
        if at == len(report) or report[at].startswith("\f") or at - start == _SHEET_LINES:
            yield range(start, at)
            start = at


def _changed(rng: random.Random, deck: str, program: str, report: list[str], pages: list[range]) -> str | None:
    """The deck with one digit mispunched, such that a number on these pages changes."""
    places = [found.start() for found in re.finditer("[0-9]", deck)]
    for at in rng.sample(places, len(places)):
        changed = deck[:at] + rng.choice("123456789".replace(deck[at], "")) + deck[at + 1 :]
        other = _report(changed, program)
        if len(other) == len(report) and _numbers(other, pages) != _numbers(report, pages):
            return changed
    return None


def _trial(number: int, condition: str, program: str, faces: Typefaces) -> Trial:
    seed = faces.first_seed + number
    rng, count = random.Random(seed), 1 + (condition == TWO_PAGES)
    while True:
        deck = random_decks.deck(program, rng.randrange(10**9), **_ONE_CASE.get(program, {}))
        report = _report(deck, program)
        full = [page for page in _pages(report) if len(_numbers(report, [page])) >= _LEAST_NUMBERS]
        if len(full) == 1 and count == 2:
            middle = full[0].start + len(full[0]) // 2
            full = [range(full[0].start, middle), range(middle, full[0].stop)]
        pages = full[rng.randrange(len(full) - count + 1) :][:count] if full else []
        if pages and (changed := _changed(rng, deck, program, report, pages)):
            break
    name, dots = faces.dot_matrix if condition == DOT_MATRIX else (faces.solid[number % len(faces.solid)], 0)
    return Trial(f"{number:02}-{program}", condition, Face(_font(name), dots), seed, deck, changed, report, pages)


def trials(faces: Typefaces) -> Iterator[Trial]:
    """Each condition with each program; the typefaces take turns."""
    pairs = ((condition, program) for condition in CONDITIONS for program in random_decks.PROGRAMS)
    return (_trial(number, *pair, faces) for number, pair in enumerate(pairs))


def read(trial: Trial, folder: Path) -> legacy_io.Comparison:
    """The right deck against the picture itself, since saved text does not show where a sheet ended."""
    picture = folder / f"{trial.name}.png"
    if not picture.exists():
        sheet = draw(
            *map(trial.lines, trial.pages), face=trial.face, condition=CONDITIONS[trial.condition], seed=trial.seed
        )
        sheet.save(picture, compress_level=1)
    wall, processor = time.perf_counter(), time.process_time()
    right = legacy_io.diff(trial.deck.encode(), picture, program=trial.name.split("-")[1])
    seconds = {"wall": time.perf_counter() - wall, "processor": time.process_time() - processor}
    (folder / f"{trial.name}.txt").write_text(right._scan.saved_text, "utf-8")
    (folder / f"{trial.name}.json").write_text(json.dumps(seconds))
    return right


def _letter_for_letter(trial: Trial, reading: Path) -> Counter[str]:
    """The reading against what was drawn, with no help from the diff."""
    scan = read_scan([str(reading)], ScanOptions())
    seen = [
        (found[0], any((row, column) in page.doubts for column in range(*found.span())))
        for page in scan.pages
        for row, line in enumerate(page.lines)
        for found in _NUMBER.finditer(line)
    ]
    tally: Counter[str] = Counter()
    drawn = _numbers(trial.report, trial.pages)
    tally["drawn"] = len(drawn)
    for step in Levenshtein.opcodes(drawn, [text for text, _ in seen]):
        for _, doubted in seen[step.dest_start : step.dest_end]:
            kind = "right" if step.tag == "equal" else "wrong"
            tally.update({kind: 1, f"{kind} and doubted": doubted})
    return tally


def judge(trial: Trial, folder: Path, right: legacy_io.Comparison | None) -> Counter[str]:
    deck, reading = folder / f"{trial.name}.dat", folder / f"{trial.name}.txt"
    program = trial.name.split("-")[1]
    deck.write_text(trial.changed_deck)
    changed = legacy_io.diff(deck, reading, program=program)
    deck.write_text(trial.deck)
    if right is None:
        right = legacy_io.diff(deck, reading, program=program)
    numbers = sum(any(finding.line - 1 in page for page in trial.pages) for finding in right.numbers)
    tally = _letter_for_letter(trial, reading)
    tally.update(json.loads((folder / f"{trial.name}.json").read_text()))
    tally.update(
        sheets=1,
        pages=len(trial.pages),
        numbers=numbers,
        confirmed=min(right.confirmed, numbers),
        flags=len(right.differences),
        match=right.status == "match",
        caught=changed.status == "differs",
    )
    if right.status != "match" or changed.status != "differs" or right.confirmed < numbers:
        flags = [(finding.ours, finding.scan) for finding in right.differences[:5]]
        print(
            f"  {trial.name}, {trial.condition}, {Path(trial.face.path).stem}: {right.status}, "
            f"{right.confirmed} of {numbers} {flags or ''}; changed deck: {changed.status}",
            flush=True,
        )
    return tally


def _row(name: str, tally: Counter[str]) -> str:
    return (
        f"| {name} | {tally['numbers']:,} | {tally['confirmed'] / tally['numbers']:.1%} | {tally['flags']} "
        f"| {tally['match']} of {tally['sheets']} | {tally['caught']} of {tally['sheets']} "
        f"| {tally['wall'] / tally['pages']:.1f} | {tally['processor'] / tally['pages']:.1f} |"
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--keep", type=Path, metavar="DIR", help="keep the pictures and their readings here")
    parser.add_argument("--rejudge", action="store_true", help="use the readings in DIR")
    parser.add_argument("--tuning", action="store_true", help="the typefaces and seeds that the reader was tuned on")
    parser.add_argument("--only", default="", metavar="REGEX", help="only pages whose name or condition has this")
    arguments = parser.parse_args()
    if arguments.rejudge and not arguments.keep:
        parser.error("--rejudge needs --keep")
    os.environ["SOURCE_DATE_EPOCH"] = "620611200"  # FOSSILOM prints the date
    tallies: dict[str, Counter[str]] = defaultdict(Counter)
    with tempfile.TemporaryDirectory() as scratch:
        folder = (arguments.keep or Path(scratch)) / ("tuning" if arguments.tuning else "held-out")
        folder.mkdir(parents=True, exist_ok=True)
        for trial in trials(TUNING if arguments.tuning else HELD_OUT):
            if re.search(arguments.only, f"{trial.name} {trial.condition}"):
                right = None if arguments.rejudge else read(trial, folder)
                tallies[trial.condition].update(judge(trial, folder, right))
    total: Counter[str] = sum(tallies.values(), Counter())
    print(
        "| Condition | Numbers | Confirmed | False flags | Match | Changed deck fails | Seconds a page | CPU seconds |"
    )
    print("|---" * 8 + "|")
    for name, tally in [*tallies.items(), ("All", total)]:
        print(_row(name, tally))
    print(
        f"Letter for letter: {total['right']:,} of {total['drawn']:,} numbers right, {total['right and doubted']} of "
        f"them doubted; {total['wrong']} wrong or invented, {total['wrong and doubted']} of them doubted."
    )


if __name__ == "__main__":
    main()
