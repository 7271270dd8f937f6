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

_PLANTED = 30  # on each page, one at a time
_PEER_DPI = 300
_ZERO = re.compile(r"-?[0.]+(?=[DE])")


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
    return _seconds(lambda: peer(np.asarray(pypdfium2.PdfDocument(page)[0].render(_PEER_DPI / 72).to_pil())))


def planted(listing: Path, reading: Path, right: legacy_io.Comparison) -> Counter[str]:
    """Changes one digit of the listing at a time, in any number, whether or not it was confirmed."""
    rng, tally = random.Random(listing.stem), Counter[str]()
    lines = listing.read_text("latin-1").split("\n")
    # The report may lack empty lines of the listing, or its column 1, so a number is found by its text.
    places = [
        (finding, at, start)
        for finding, (at, start) in zip(right.numbers, _places(lines, right), strict=True)
        if re.match(r"[-+]?\.?[0-9]", finding.ours)
    ]
    for finding, at, start in rng.sample(places, min(_PLANTED, len(places))):
        zero = _ZERO.match(finding.ours)  # another exponent would leave it zero
        column = start + rng.choice([k for k, each in enumerate(zero[0] if zero else finding.ours) if each.isdigit()])
        line = lines[at][:column] + rng.choice("0123456789".replace(lines[at][column], "")) + lines[at][column + 1 :]
        changed = "\n".join([*lines[:at], line, *lines[at + 1 :]])
        result = legacy_io.diff(changed.encode("latin-1"), reading, listing=True)
        found = next(each for each in result.numbers if (each.line, each.column) == (finding.line, finding.column))
        tally.update(
            planted=1,
            flagged=found in result.differences or found in result.to_check,
            wrongly_confirmed=found.verdict in ("same", "look-alike"),
        )
    return tally


def _places(lines: list[str], comparison: legacy_io.Comparison) -> list[tuple[int, int]]:
    text, start, places = "\n".join(lines), 0, []
    for finding in comparison.numbers:
        start = text.index(finding.ours, start)
        places.append((text.count("\n", 0, start), start - text.rfind("\n", 0, start) - 1))
        start += len(finding.ours)
    return places


def judge(listing: Path, reading: Path) -> Counter[str]:
    right = legacy_io.diff(listing, reading, listing=True)
    tally = planted(listing, reading, right)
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
        f"| {tally['differences']} | {tally['to_check']} | {tally['flagged']} of {tally['planted']} "
        f"| {tally['wrongly_confirmed']} | {tally['seconds'] / tally['pages']:.1f} | {peer} |"
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("folder", type=Path, help="holds NAME.pdf and NAME.lst for each page")
    parser.add_argument("--keep", type=Path, metavar="DIR", help="keep the readings here, and use those that are here")
    parser.add_argument("--peer", action="store_true", help="time stock RapidOCR too")
    parser.add_argument("--only", default="", metavar="REGEX", help="only pages whose name has this")
    arguments = parser.parse_args()
    pages = [page for page in sorted(arguments.folder.glob("*.pdf")) if re.search(arguments.only, page.stem)]
    if not pages:
        parser.error(f"{arguments.folder} holds no such PDFs")
    tallies: dict[str, Counter[str]] = defaultdict(Counter)
    with tempfile.TemporaryDirectory() as scratch:
        folder = arguments.keep or Path(scratch)
        folder.mkdir(parents=True, exist_ok=True)
        for page in pages:
            reading, tally = folder / f"{page.stem}.txt", tallies[page.stem.rsplit("-", 1)[0]]
            if not reading.exists():
                read(page, reading)
            tally.update(judge(page.with_suffix(".lst"), reading))
            if arguments.peer:
                tally.update({"peer": peer_seconds(page)})
    print(
        "| Document | Numbers | Confirmed | Of them in doubt | False differences | To check | Planted digits flagged "
        "| Confirmed wrongly | CPU seconds a page | RapidOCR's |"
    )
    print("|---" * 10 + "|")
    for name, tally in [*tallies.items(), ("All", sum(tallies.values(), Counter()))]:
        print(_row(name, tally))


if __name__ == "__main__":
    main()
