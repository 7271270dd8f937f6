"""Synthetic OCR damage to a report's text."""

import re

_LOOK_ALIKES = {"0": "OoDn", "1": "Il", "4": "Uu", "5": "Ss", "6": "bh", "7": "T", "8": "BRA", "9": "Q"}
_LETTERS = dict(zip("EBOMNIDTW", "FR0NMTNYw", strict=True))
_NUMBER = re.compile(r"(?<![\w.])-?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:E[ -][0-9]{2})?")
_DATE = re.compile(r"[0-9]{2}-[0-9]{2}-[0-9]{4}")
_SPECKS = [".", ":", "|", "i", "'", "-", ";", "®", "t", "]", "3", "1"]


def _smudged_number(rng, text, *, stay_legible):
    if rng.random() < 0.3:
        text = text.replace("-", rng.choice(["", "=", "~"]), text.startswith("-"))
    text = text.replace(".", rng.choices([".", ",", ""], [6, 3, 1])[0])
    text = "".join(rng.choice(_LOOK_ALIKES[c]) if c in _LOOK_ALIKES and rng.random() < 0.08 else c for c in text)
    if not stay_legible and len(text) > 3:
        at, chance = rng.randrange(1, len(text) - 1), rng.random()
        if chance < 0.05:
            text = text[:at] + rng.choice("%?#§e") + text[at + 1 :]
        elif chance < 0.07:
            text = f"{text[:at]} {text[at:]}"
    return text


def smudge(rng, report, *, change_a_digit=False):
    """Look-alikes, lost points and signs, blots, split numbers, collapsed blanks, joined and split lines, margin
    specks, captions and page numbers. A changed digit is itself left legible."""
    report = report.replace("\f", "\n")
    dates = [date.span() for date in _DATE.finditer(report)]
    numbers = [found for found in _NUMBER.finditer(report) if not any(a <= found.start() < b for a, b in dates)]
    victim = rng.choice(numbers) if change_a_digit else None
    parts, done = [], 0
    for found in numbers:
        parts.append("".join(_LETTERS.get(c, c) if rng.random() < 0.06 else c for c in report[done : found.start()]))
        text, done = found[0], found.end()
        if found is victim:
            at = rng.choice([at for at, c in enumerate(text) if c.isdigit()])
            digit = rng.choice([d for d in "0123456789" if d != text[at]])
            text = _smudged_number(rng, text[:at], stay_legible=True) + digit + text[at + 1 :]
        else:
            text = _smudged_number(rng, text, stay_legible=False)
        parts.append(text)

    lines = []
    for line in "".join([*parts, report[done:]]).split("\n"):
        words = line.split()
        if not words:
            continue
        if rng.random() < 0.1:
            words.insert(rng.choice([0, len(words)]), rng.choice(_SPECKS))
        cut = rng.randrange(len(words)) if rng.random() < 0.05 else 0
        if lines and rng.random() < 0.08:
            lines[-1] += " " + " ".join(words)
        else:
            lines += [" ".join(part) for part in (words[:cut], words[cut:]) if part]
        if rng.random() < 0.02:
            lines += [rng.choice(["Figure 3.—Sample program output (continued).", str(rng.randint(1, 99))]), ""]
    return "\n".join(lines) + "\n"
