"""Seeded random FORMATs and cards, through `legacy_io.read` and through gfortran: do the values agree?"""

import argparse
import json
import math
import random
import subprocess
import tempfile
from pathlib import Path

import legacy_io

_MOST_VALUES = 40


def _descriptor(rng: random.Random) -> str:
    width = rng.randint(1, 14)
    real = f"{rng.choice(['F', 'F', 'E', 'D', 'G', 'ES', 'EN'])}{width}.{rng.randint(0, min(width, 6))}"
    whole = [f"I{min(width, 9)}", f"I{min(width, 9)}", f"{rng.choice('BOZ')}{min(width, 7)}"]
    data = rng.choice([real, real, real, f"F{width}", *whole, f"A{width}", f"L{width}"])
    control = rng.choice(
        [f"{rng.randint(1, 5)}X", f"TR{rng.randint(1, 4)}", "BN", "BZ", "/", f"{rng.randint(-3, 3)}P", ":"]
    )
    return rng.choice([data, data, f"{rng.randint(1, 3)}{data}", control])


def _items(rng: random.Random, depth: int) -> str:
    items = [
        f"{rng.choice(['', 2, 3])}({_items(rng, depth + 1)})" if depth < 2 and rng.random() < 0.2 else _descriptor(rng)
        for _ in range(rng.randint(1, 4))
    ]
    if not depth and rng.random() < 0.3:
        items.insert(
            rng.randint(0, len(items)), rng.choice([f"T{rng.randint(1, 60)}", f"TL{rng.randint(1, 9)}", "3HABC"])
        )
    if not depth and rng.random() < 0.15:
        items.append(f"*({_items(rng, 1)},I3)")  # gfortran never leaves one that has no field
    return rng.choice([",", ", "]).join(items)


def _field(rng: random.Random, letter: str, width: int) -> str:
    digits = str(rng.randint(0, 10 ** rng.randint(1, 7)))
    if letter == "A":
        text = "".join(rng.choices("AB 1.-", k=width))
    elif letter == "L":
        text = rng.choice(["T", "F", ".TRUE.", ".F", "TRUE"])
    elif letter in ("B", "O", "Z"):
        text = digits = f"{int(digits):{rng.choice('xX') if letter == 'Z' else letter.lower()}}"
    elif letter == "I":
        text = rng.choice(["", "-", "+"]) + digits
    else:
        at = rng.randint(0, len(digits))
        mantissa = rng.choice([digits, f"{digits[:at]}.{digits[at:]}", f"{digits[:at]} {digits[at:]}1"])
        text = rng.choice(["", "", "-", "+"]) + mantissa + rng.choice(["", "", "", "E2", "D-1", "+3", "E+01", "-02"])
    text = text if len(text) <= width else {"L": "T"}.get(letter, digits[:width])
    if letter != "L" and rng.random() < 0.1:
        return " " * width
    return text.rjust(width) if rng.random() < 0.7 else text.ljust(width)


def cases(seeds: range):
    """Each a FORMAT, how many values it reads, their letters, and the cards."""
    from legacy_io.cards.format_statement import FormatStatement

    for seed in seeds:
        rng = random.Random(seed)
        statement = f"({_items(rng, 0)})"
        parsed = FormatStatement(statement)
        count = rng.choice([parsed.fields, rng.randint(1, 2 * parsed.fields + 1)]) if parsed.reverts else parsed.fields
        if not 0 < count <= _MOST_VALUES:
            continue
        layout, cards = list(parsed.cards(count)), []
        for slots in layout:
            text = [" "] * 400
            for slot in slots:
                text[slot.start : slot.start + slot.width] = _field(rng, slot.letter, slot.width)[: slot.width]
            cards.append("".join(text).rstrip())
        if any(cards) and all(slot.start + slot.width <= 400 for slots in layout for slot in slots):
            yield statement, count, [slot.letter for slots in layout for slot in slots], cards


def _peer(batch, folder: Path) -> list:
    """One program for many cases, since a READ's list is fixed when it is compiled."""
    kinds = {"A": "s", "I": "i", "B": "i", "O": "i", "Z": "i", "L": "l"}
    lines = ["character(len=14) :: s(40)", "double precision :: x(40)", "integer :: i(40), ios", "logical :: l(40)"]
    lines += ["character(len=60) :: why"]
    for number, (statement, _, letters, cards) in enumerate(batch):
        (folder / f"{number}.dat").write_text("".join(card.ljust(400) + "\n" for card in cards))
        statement = statement.replace("3HABC", "3X")  # gfortran refuses H on input
        items = [f"{kinds.get(letter, 'x')}({at})" for at, letter in enumerate(letters, 1)]
        lines += [
            "why = ''",
            f"open(7, file='{number}.dat')",
            f"read(7, '{statement}', iostat=ios, iomsg=why) {','.join(items)}",
            "close(7)",
        ]
        lines += ["print '(A,A)', '#', why"]
        lines += [f"print '(A,A,A)', '|', {item}, '|'" if item[0] == "s" else f"print *, {item}" for item in items]
    (folder / "peer.f90").write_text("\n".join([*lines, "end", ""]))
    command = ["gfortran", "-std=legacy", "-w", "-ffree-line-length-none", "peer.f90", "-o", "peer"]
    subprocess.run(command, cwd=folder, check=True)
    answers = subprocess.run(
        ["./peer"], cwd=folder, capture_output=True, text=True, errors="replace", check=True, timeout=60
    ).stdout.split("#")[1:]
    outcomes = (answer.split("\n")[:-1] for answer in answers)
    return [error.strip() or list(map(value_of, values)) for error, *values in outcomes]


def value_of(text: str):
    text = text.strip()
    return text[1:-1].rstrip() if text[0] == "|" else text == "T" if text in "TF" else float(text)


def ours(statement: str, count: int, cards: list[str]):
    """The values with blanks ignored, which is gfortran's default; or the error."""
    try:
        read = legacy_io.read("\n".join([*cards, ""]).encode(), cards=f"{statement} {count}", blanks="null")
    except legacy_io.DeckError as problem:
        return next(message.text for message in problem.messages if message.severity == "error")
    return [value.rstrip() if isinstance(value, str) else value for value in read[0]["values"]]


def agree(one, other) -> bool:
    return len(one) == len(other) and all(
        a == b or (isinstance(a, float) and math.isclose(a, b, rel_tol=1e-15)) for a, b in zip(one, other, strict=True)
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--count", type=int, default=6000)
    parser.add_argument("--keep", metavar="FILE", help="save the cases that agree, with gfortran's values")
    arguments = parser.parse_args()
    every, kept = list(cases(range(arguments.count))), []
    tally = dict.fromkeys(("equal", "refused by both", "refused only here", "refused only by gfortran", "different"), 0)
    with tempfile.TemporaryDirectory() as folder:
        for start in range(0, len(every), 200):
            batch = every[start : start + 200]
            for (statement, count, _, cards), theirs in zip(batch, _peer(batch, Path(folder)), strict=True):
                mine = ours(statement, count, cards)
                if isinstance(mine, str):
                    kind = "refused by both" if isinstance(theirs, str) else "refused only here"
                else:
                    kind = (
                        "refused only by gfortran"
                        if isinstance(theirs, str)
                        else "equal"
                        if agree(mine, theirs)
                        else "different"
                    )
                tally[kind] += 1
                if kind == "equal":
                    kept.append(json.dumps([statement, count, cards, theirs]))
                elif kind != "refused by both":
                    print(f"  {kind}: {statement} {count} {cards}\n    ours {mine}\n    peer {theirs}")
    print(f"{len(every):,} FORMATs: {tally}")
    if arguments.keep:
        Path(arguments.keep).write_text("\n".join([*kept, ""]))


if __name__ == "__main__":
    main()
