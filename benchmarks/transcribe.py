"""How much of a deck `transcribe` gets right, beside Tesseract and RapidOCR.

python -m benchmarks.transcribe drawn --count 6    random decks of each program, drawn under several conditions
python -m benchmarks.transcribe real FOLDER        each NAME.pdf or NAME.jpg against NAME.lst

A card is right if all its 80 columns are. Lines are paired first, so that a caption spoils no card.
"""

import argparse
import random
import re
import subprocess
import tempfile
from collections import Counter, defaultdict
from collections.abc import Iterator
from pathlib import Path
from statistics import median

import numpy as np
from PIL import Image
from rapidfuzz import fuzz
from rapidfuzz.distance import Levenshtein

import legacy_io
from benchmarks.pages import CONDITIONS, DOT_MATRIX, HELD_OUT, TUNING, TWO_PAGES, _font
from benchmarks.real_pages import _peer
from legacy_io.archive.card import without_marks
from legacy_io.paper.layout import Block, Word, in_rows, page_of
from tests import random_decks
from tests.paper.drawing import Face, draw

_SHEET = 55  # cards
_REAL_DECKS = ("datcom",)  # the listings of the other pages do not keep the paper's columns
_IN_IBM_DOUBLE = ("sivells",)  # its listing is by gfortran, which spells numbers otherwise than the paper


def ours(picture: Path) -> list[str]:
    try:
        return legacy_io.transcribe(picture).text.split("\n")[:-1]
    except legacy_io.DeckError:
        return []


def _picture(path: Path) -> Image.Image:
    if path.suffix != ".pdf":
        return Image.open(path).convert("RGB")
    import pypdfium2

    return pypdfium2.PdfDocument(path)[0].render(300 / 72).to_pil()


def tesseract(path: Path) -> list[str]:
    with tempfile.NamedTemporaryFile(suffix=".png") as file:
        _picture(path).save(file, compress_level=1)
        command = ["tesseract", file.name, "-", "--psm", "6", "-c", "preserve_interword_spaces=1"]
        done = subprocess.run(command, capture_output=True, text=True, check=True, env={"OMP_THREAD_LIMIT": "1"})
    return done.stdout.split("\n")


def rapidocr(path: Path) -> list[str]:
    """Its phrases, put in the columns where their boxes are."""
    found = _peer()(np.asarray(_picture(path)))
    boxes = zip(found.txts or (), [] if found.boxes is None else found.boxes, strict=True)
    words = [Word(text, (*box.min(axis=0).astype(int), *box.max(axis=0).astype(int))) for text, box in boxes if text]
    return list(page_of([Block(in_rows(words), _picture(path).crop)], "", 1, "OCR").lines)


def _paired(cards: list[str], lines: list[str]) -> Iterator[tuple[int, int]]:
    """The pairs in order that are most alike on the whole."""
    a, b = (["".join(each.split()) for each in side] for side in (cards, lines))
    best = np.zeros((len(a) + 1, len(b) + 1))
    for i, j in np.ndindex(len(a), len(b)):
        best[i + 1, j + 1] = max(best[i, j + 1], best[i + 1, j], best[i, j] + fuzz.ratio(a[i], b[j]) - 30)
    i, j = len(a), len(b)
    while i and j:
        if best[i, j] == best[i - 1, j]:
            i -= 1
        elif best[i, j] == best[i, j - 1]:
            j -= 1
        else:
            i, j = i - 1, j - 1
            yield i, j


def score(cards: list[str], read: list[str], *, keeps_columns: bool, verbose: bool = False) -> Counter[str]:
    lines = [without_marks(line) for line in read]
    pairs = dict(_paired(cards, [text for text, _ in lines]))
    indents = [lines[j][0].find(lines[j][0].strip()) - cards[i].find(cards[i].strip()) for i, j in pairs.items()]
    shift = max(0, round(median(indents))) if indents else 0  # a caption or dirt may stand further left
    tally = Counter[str]()
    for at, card in enumerate(cards):
        text, doubts = lines[pairs[at]] if at in pairs else ("", ())
        if keeps_columns:
            text, doubts = text[shift : shift + 80].rstrip(), [column - shift for column in doubts]
            is_right = at in pairs and text == card.rstrip()
            tally.update(cards=1, right_cards=is_right)
            if verbose and not is_right:
                print(f"    |{card}\n    |{read[pairs[at]] if at in pairs else '(lost)'}")
        squeezed = [(glyph, column in doubts) for column, glyph in enumerate(text) if glyph != " "]
        printed = card.replace(" ", "")
        tally.update(digits=sum(map(str.isdigit, printed)), characters=len(printed))
        for step in Levenshtein.editops(printed, [glyph for glyph, _ in squeezed]):
            near = squeezed[max(0, step.dest_pos - (step.tag == "delete")) : step.dest_pos + 1]
            is_marked = any(is_doubted for _, is_doubted in near)
            is_digit = (squeezed[step.dest_pos][0] if step.tag == "insert" else printed[step.src_pos]).isdigit()
            tally.update(wrong_digits=is_digit, unmarked=not is_marked, unmarked_digits=is_digit and not is_marked)
    return tally


def drawn(arguments: argparse.Namespace, scratch: Path) -> Iterator[tuple[str, Path, list[str], bool]]:
    faces = TUNING if arguments.tuning else HELD_OUT
    conditions = [name for name in CONDITIONS if name != TWO_PAGES]
    for number in range(arguments.count * len(random_decks.PROGRAMS)):
        program, seed = list(random_decks.PROGRAMS)[number % 5], faces.first_seed + arguments.seed + number
        condition = conditions[number % len(conditions)]
        name, dots = faces.dot_matrix if condition == DOT_MATRIX else (random.Random(seed).choice(faces.solid), 0)
        cards = "\n".join(random_decks.deck(program, seed).split("\n")[:_SHEET]).strip("\n").rstrip().split("\n")
        indent = min(len(card) - len(card.lstrip()) for card in cards if card.strip())
        cards = [card[indent:] for card in cards]
        picture = scratch / f"{seed}.png"
        draw(cards, face=Face(_font(name), dots), condition=CONDITIONS[condition], seed=seed).save(picture)
        if arguments.verbose:
            print(f"{program} {seed}, {condition}, {name}")
        yield program, picture, cards, True


def _as_ibm_printed(line: str) -> str:
    """Zero is 0.0 in every format, and an exponent has a D and no plus."""
    line = re.sub(r"(?<![0-9.])0\.0+(E\+00)?(?![0-9])", "0.0", line)
    return re.sub(r"(?<=[0-9])E([-+])(?=[0-9]{2})", lambda found: "D" + found[1].replace("+", " "), line)


def real(arguments: argparse.Namespace, scratch: Path) -> Iterator[tuple[str, Path, list[str], bool]]:
    for picture in sorted(path for path in arguments.folder.iterdir() if path.suffix in (".pdf", ".jpg")):
        document = picture.stem.rsplit("-", 1)[0]
        lines = picture.with_suffix(".lst").read_text("latin-1").split("\n")
        if document in _IN_IBM_DOUBLE:
            lines = [_as_ibm_printed(line) for line in lines]
        yield document, picture, [line for line in lines if line.strip()], document in _REAL_DECKS


def _row(name: str, tally: Counter[str]) -> str:
    cards = f"{tally['right_cards']:,} of {tally['cards']:,} ({tally['right_cards'] / max(1, tally['cards']):.1%})"
    digits = f"{tally['digits']:,} | {1 - tally['wrong_digits'] / tally['digits']:.2%} | {tally['unmarked_digits']:,}"
    return (
        f"| {name} | {cards if tally['cards'] else ''} | {digits} | {tally['unmarked']:,} of {tally['characters']:,} |"
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("measure", choices=["drawn", "real"])
    parser.add_argument("folder", type=Path, nargs="?")
    parser.add_argument("--count", type=int, default=6, help="decks of each program")
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--tuning", action="store_true", help="the typefaces that the reader was tuned on")
    parser.add_argument("--peers", action="store_true", help="have Tesseract and RapidOCR read the pictures too")
    parser.add_argument("--verbose", action="store_true", help="show each card that we have wrong")
    arguments = parser.parse_args()
    tallies: dict[str, Counter[str]] = defaultdict(Counter)
    with tempfile.TemporaryDirectory() as scratch:
        for group, picture, cards, keeps_columns in globals()[arguments.measure](arguments, Path(scratch)):
            tally = score(cards, ours(picture), keeps_columns=keeps_columns, verbose=arguments.verbose)
            tallies[group].update(tally)
            tallies["All"].update(tally)
            for peer in (tesseract, rapidocr) if arguments.peers else ():
                tallies[f"All, by {peer.__name__}"].update(score(cards, peer(picture), keeps_columns=keeps_columns))
    print("| Pages | Cards right | Digits | Right | Wrong digits without a mark | Wrong characters without a mark |")
    print("|---" * 6 + "|")
    for name, tally in sorted(tallies.items(), key=lambda each: each[0].startswith("All")):
        print(_row(name, tally))


if __name__ == "__main__":
    main()
