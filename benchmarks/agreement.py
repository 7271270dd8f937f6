"""Random decks through this project and through the restored sources: do the reports agree, column for column?"""

import argparse
import os
import re
import subprocess
import tempfile
from pathlib import Path
from unittest import mock

import legacy_io
from tests import random_decks


def _records(text: str) -> list[str]:
    return [line.rstrip() for line in text.rstrip().split("\n")]


def without_leading_zero(text: str) -> str:
    """gfortran's 0.82 and -0.82, as the UNIVAC printed them."""
    return re.sub(r"(?<![0-9.])(-?)0\.(?=[0-9])", r" \1.", text)


def _ours(deck: str, program: str, arithmetic: str = "original") -> str:
    try:
        return legacy_io.run(deck.encode(), program=program, arithmetic=arithmetic).asa
    except legacy_io.DeckError:
        return ""


def _compiled(path: str, deck: str) -> str:
    return subprocess.run([path], input=deck, capture_output=True, text=True, check=True).stdout


def _tally(pairs) -> str:
    """`pairs` gives, for each deck, a function for our report and the peer's report."""
    same = ties = total = 0
    for seed, (ours, theirs) in enumerate(pairs):
        total += 1
        if _records(ours()) == _records(theirs):
            same += 1
            continue
        with mock.patch("legacy_io.printer.edit.nextafter", lambda value, _: value):  # halves to even, as gfortran
            if _records(ours()) == _records(theirs):
                ties += 1
                continue
        for a, b in zip(_records(ours()), _records(theirs), strict=False):
            if a != b:
                print(f"  deck {seed}\n    ours {a}\n    peer {b}")
    return f"{total} decks: {same} equal, {ties} equal but for exact halves, {total - same - ties} different"


def _pafc_results(text: str) -> str:
    """Without the NAMELIST echo, whose layout is gfortran's own."""
    lines = [line for line in text.split("\n") if re.search(r"COST|FACTOR|CHARGE", line)]
    return "\n".join(lines).replace("E+", "E ")


def _under_pcbasic(path: str, deck: str, constants: str) -> str:
    with tempfile.TemporaryDirectory() as folder:
        source = Path(path).read_text().replace("REPSET = 0 'CHG", f"REPSET = {int(constants == 'report')} 'CHG")
        Path(folder, "FOSSILOM.BAS").write_text(source)
        command = ["pcbasic", "FOSSILOM.BAS", "--interface=none", "--quit"]
        subprocess.run(command, input=deck.replace("\n", "\r").encode(), cwd=folder, capture_output=True, timeout=300)
        return Path(folder, "REPORT.TXT").read_text().rstrip("\x1a")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--compare", help="COMPARE's source, built with -fdefault-real-8")
    parser.add_argument("--pafc", help="PAFC's source, built with -fdefault-real-8")
    parser.add_argument("--cogen", help="COGEN's source, built in single precision")
    parser.add_argument("--fossilom", help="FOSSILOM's source, for pcbasic")
    parser.add_argument("--decks", type=int, default=200)
    parser.add_argument("--punched", action="store_true", help="give the originals decks that went through TOML")
    arguments = parser.parse_args()
    os.environ.pop("SOURCE_DATE_EPOCH", None)

    def decks(program):
        for seed in range(arguments.decks):
            deck = random_decks.deck(program, seed)
            yield seed, deck, _through_toml(deck) if arguments.punched else deck

    if path := arguments.compare:
        pairs = (
            (lambda d=deck: _ours(d, "compare", "double"), without_leading_zero(_compiled(path, given)))
            for _, deck, given in decks("compare")
        )
        print("COMPARE", _tally(pairs))
    if path := arguments.pafc:
        pairs = (
            (lambda d=deck: _pafc_results(_ours(d, "pafc", "double")), _pafc_results(_compiled(path, given)))
            for _, deck, given in decks("pafc")
        )
        print("PAFC", _tally(pairs))
    if path := arguments.cogen:
        print(
            "COGEN",
            _tally((lambda d=deck: _ours(d, "cogen"), _compiled(path, given)) for _, deck, given in decks("cogen")),
        )
    if path := arguments.fossilom:
        sets = ("report", "listing")
        pairs = (
            (
                lambda d=deck, c=sets[seed % 2]: legacy_io.run(d.encode(), set={"constants": c}).text,
                _under_pcbasic(path, given, sets[seed % 2]),
            )
            for seed, deck, given in decks("fossilom")
        )
        print("FOSSILOM", _tally(pairs))


def _through_toml(deck: str) -> str:
    for target in ("toml", "deck"):
        command = ["legacy-io", "convert", "-", "--to", target]
        deck = subprocess.run(command, input=deck, capture_output=True, text=True, check=True).stdout
    return deck


if __name__ == "__main__":
    main()
