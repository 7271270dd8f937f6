"""How `diff` fares on real pages, each against a listing that should agree with it.

python -m benchmarks.real_pages FOLDER              read and judge each NAME.pdf against NAME.lst
python -m benchmarks.real_pages FOLDER --peer       and time stock RapidOCR on the same pictures
python -m benchmarks.real_pages FOLDER --keep DIR   keep the readings in DIR, and use those that are there

Pages whose names are the same up to the last hyphen are counted as one document.
"""

import argparse
import json
import random
import re
import tempfile
import time
from collections import Counter, defaultdict
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any

import legacy_io
from legacy_io.paper.scan_files import ScanOptions, read_scan
from tests.diffing.listing_changes import meaning

_PEER_DPI = 300


def _seconds(work: Callable[[], object]) -> float:
    start = time.process_time()
    work()
    return time.process_time() - start


def read(page: Path, reading: Path) -> None:
    """Each page alone, so that it learns nothing from the others."""
    seconds = _seconds(lambda: reading.write_text(read_scan([str(page)], ScanOptions(ocr=True)).saved_text, "utf-8"))
    reading.with_suffix(".json").write_text(json.dumps({"seconds": seconds}))


@cache
def _peer() -> Any:
    from rapidocr import RapidOCR

    return RapidOCR(params={"Global.log_level": "critical"})


def peer_seconds(page: Path) -> float:
    import numpy as np
    import pypdfium2

    peer = _peer()
    if page.suffix != ".pdf":
        return _seconds(lambda: peer(str(page)))
    return _seconds(lambda: peer(np.asarray(pypdfium2.PdfDocument(page)[0].render(_PEER_DPI / 72).to_pil())))


def _changes(lines: list[str]) -> list[tuple[int, int, str]]:
    """Ways to change one digit, sign or point, in a number or a word: the line, the column and the new character."""
    changes = []
    for at, line in enumerate(lines):
        for column, glyph in enumerate(line):
            before, after = line[column - 1 : column], line[column + 1 : column + 3]
            if glyph.isdigit():
                changes.append((at, column, str((int(glyph) + 1 + (at + column) % 9) % 10)))
            elif column and glyph in " +-" and re.match(r"\.?[0-9]", after):
                changes.append((at, column, "-" if glyph != "-" else "+" if before.isalnum() else " "))
            elif glyph == "." and after[:1].isdigit():
                changes.append((at, column, "0"))
    return changes


def planted(listing: Path, reading: Path, right: legacy_io.Comparison, count: int) -> Counter[str]:
    """Makes one change at a time, of a digit, a digit in a word, or a mark. The listing's column 1 is blank."""
    rng, tally = random.Random(listing.stem), Counter[str]()
    lines = listing.read_text("latin-1").split("\n")
    every = _changes(lines)
    digits = [each for each in every if lines[each[0]][each[1]].isdigit()]
    in_words = [each for each in digits if re.search(r"[A-CF-Z][0-9]*$", lines[each[0]][: each[1]])]
    others = sorted(set(every) - set(digits))
    chosen = {each for kind in (digits, in_words, others) for each in rng.sample(kind, min(count, len(kind)))}
    failing = {*right.differences, *right.to_check}
    listed = [*failing, *right.wording, *(each for each in right.numbers if each.verdict not in ("same", "look-alike"))]
    for at, column, glyph in sorted(chosen):
        line = lines[at][:column] + glyph + lines[at][column + 1 :]
        if meaning([line]) == meaning([lines[at]]):
            continue
        changed = "\n".join([*lines[:at], line, *lines[at + 1 :]])
        result = legacy_io.diff(changed.encode("latin-1"), reading, listing=True)
        is_flagged = not failing.issuperset(result.differences + result.to_check)
        was_listed = any(
            each.line == at + 1 and each.column - 1 <= column <= each.column + len(each.ours) for each in listed
        )
        tally.update(planted=1, unseen=not (is_flagged or was_listed))
        if not (is_flagged or was_listed):
            print(f"  {listing.stem}:{at + 1}:{column + 1} passes as {line.strip()}")
    return tally


def judge(listing: Path, reading: Path, count: int) -> Counter[str]:
    right = legacy_io.diff(listing, reading, listing=True)
    tally = planted(listing, reading, right, count)
    tally.update(json.loads(reading.with_suffix(".json").read_text()))
    tally.update(
        pages=1,
        numbers=sum(bool(finding.ours) for finding in right.numbers),
        confirmed=right.confirmed,
        in_doubt=right.as_dict()["confirmed_in_doubt"],
        differences=len(right.differences),
        to_check=len(right.to_check),
    )
    return tally


def _row(name: str, tally: Counter[str]) -> str:
    peer = f"{tally['peer'] / tally['pages']:.1f}" if tally["peer"] else ""
    return (
        f"| {name} | {tally['numbers']:,} | {tally['confirmed'] / tally['numbers']:.1%} | {tally['in_doubt']} "
        f"| {tally['differences']} | {tally['to_check']} | {tally['planted']} "
        f"| {tally['unseen']} | {tally['seconds'] / tally['pages']:.1f} | {peer} |"
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("folder", type=Path, help="holds NAME.pdf and NAME.lst for each page")
    parser.add_argument("--keep", type=Path, metavar="DIR", help="keep the readings here, and use those that are here")
    parser.add_argument("--peer", action="store_true", help="time stock RapidOCR too")
    parser.add_argument("--only", default="", metavar="REGEX", help="only pages whose name has this")
    parser.add_argument("--count", type=int, default=60, help="changes of each kind on each page")
    arguments = parser.parse_args()
    pictures = sorted(path for path in arguments.folder.iterdir() if path.suffix in (".pdf", ".jpg", ".png", ".tif"))
    pages = [page for page in pictures if re.search(arguments.only, page.stem)]
    if not pages:
        parser.error(f"{arguments.folder} holds no such pages")
    tallies: dict[str, Counter[str]] = defaultdict(Counter)
    with tempfile.TemporaryDirectory() as scratch:
        folder = arguments.keep or Path(scratch)
        folder.mkdir(parents=True, exist_ok=True)
        for page in pages:
            reading, tally = folder / f"{page.stem}.txt", tallies[page.stem.rsplit("-", 1)[0]]
            if not reading.exists():
                read(page, reading)
            tally.update(judge(page.with_suffix(".lst"), reading, arguments.count))
            if arguments.peer:
                tally.update({"peer": peer_seconds(page)})
    print(
        "| Document | Numbers | Confirmed | Of them in doubt | False differences | To check | Changes made "
        "| Passed unseen | CPU seconds a page | RapidOCR's |"
    )
    print("|---" * 10 + "|")
    for name, tally in [*tallies.items(), ("All", sum(tallies.values(), Counter()))]:
        print(_row(name, tally))


if __name__ == "__main__":
    main()
