"""One change in an otherwise perfect copy of a report. None of these may match."""

import re

_NUMBER = re.compile(r"(?<![\w.-])-?(?:[0-9]+\.[0-9]*|\.[0-9]+)(?:E[ -][0-9]{2})?(?![\w.-]{2})")
_WORDS = {"GAS": "OIL", "OIL": "GAS", "COAL": "PEAT", "CORD": "UNIT", "MIDDLETOWN": "DENVER", "BOSTON": "DALLAS"}
_WORDS |= {"ACFB5": "AGCC5", "AGCC5": "ACFB5", "LEVELIZED BASIS": "ANNUAL BASIS"}


def _in_a_number(pattern, change):
    def mutate(rng, report):
        found = [number for number in _NUMBER.finditer(report) if re.search(pattern, number[0])]
        if not found:
            return None
        number = rng.choice(found)
        return report[: number.start()] + change(rng, number[0]) + report[number.end() :]

    return mutate


def _changed_and_blotted(rng, text):
    places = [at for at, character in enumerate(text) if character.isdigit()]
    glyphs = list(text)
    glyphs[places[0]] = rng.choice([digit for digit in "123456789" if digit != text[places[0]]])
    for at in rng.sample(places[1:], rng.randint(1, 2)):
        glyphs[at] = rng.choice("?%#")
    return "".join(glyphs)


def _point_moved(text, places, point):
    sign, (whole, _, fraction) = "-" * text.startswith("-"), text.lstrip("-").partition(".")
    digits, at = (whole + fraction).ljust(len(whole) + places, "0"), len(whole) + places
    return sign + digits[:at] + point + digits[at:]


def _at_a_digit(change):
    def changed(rng, text):
        while True:
            at = rng.choice([at for at, character in enumerate(text) if character.isdigit()])
            other = text[:at] + change(rng, text[at]) + text[at + 1 :]
            if float(other) != float(text):
                return other

    return changed


def _rows(report):
    lines = report.split("\n")
    return lines, [at for at, line in enumerate(lines) if _NUMBER.search(line) and "\f" not in line]


def _row_dropped(rng, report):
    lines, rows = _rows(report)
    del lines[rng.choice(rows)]
    return "\n".join(lines)


def _rows_swapped(rng, report):
    lines, rows = _rows(report)
    at = rng.choice(
        [at for at in rows if at + 1 in rows and _NUMBER.findall(lines[at]) != _NUMBER.findall(lines[at + 1])]
    )
    lines[at : at + 2] = lines[at + 1], lines[at]
    return "\n".join(lines)


def _columns_swapped(rng, report):
    lines, rows = _rows(report)
    pairs = [
        (at, a, b) for at in rows for a in _NUMBER.finditer(lines[at]) for b in _NUMBER.finditer(lines[at], a.end() + 1)
    ]
    pairs = [(at, a, b) for at, a, b in pairs if a[0].strip("0.") != b[0].strip("0.")]
    if not pairs:
        return None
    at, a, b = rng.choice(pairs)
    lines[at] = lines[at][: a.start()] + b[0] + lines[at][a.end() : b.start()] + a[0] + lines[at][b.end() :]
    return "\n".join(lines)


def _word_changed(rng, report):
    words = list(re.finditer(rf"(?<=  )({'|'.join(_WORDS)})(?=  |\n)", report))
    if not words:
        return None
    word = rng.choice(words)
    return report[: word.start()] + _WORDS[word[0]] + report[word.end() :]


def _notice_added(rng, report):
    lines, rows = _rows(report)
    lines.insert(rng.choice(rows) + 1, "RESULTS NOT VALID")
    return "\n".join(lines)


MUTATIONS = {
    "a minus dropped": _in_a_number("^-.*[1-9]", lambda _, text: " " + text[1:]),
    "a minus turned into a plus": _in_a_number("^-.*[1-9]", lambda _, text: "+" + text[1:]),
    "an exponent's minus dropped": _in_a_number("E-", lambda _, text: text.replace("E-", "E ")),
    "stars": _in_a_number("", lambda _, text: "*" * max(3, len(text))),
    "NaN or N/A": _in_a_number("", lambda rng, text: rng.choice(["NaN", "N/A"]).rjust(len(text))),
    "blanks": _in_a_number("", lambda _, text: " " * len(text)),
    "a row dropped": _row_dropped,
    "the first digit changed, and blots": _in_a_number(r"^-?[1-9](\.?[0-9]){3}[0-9.]*$", _changed_and_blotted),
    "ten times the value, with a comma": _in_a_number(r"^-?[1-9][0-9.]*$", lambda _, text: _point_moved(text, 1, ",")),
    "the point moved three places": _in_a_number(
        r"^-?[1-9][0-9]{3}[0-9.]*$", lambda _, text: _point_moved(text, -3, ".")
    ),
    "a digit dropped": _in_a_number(r"^-?[1-9](\.?[0-9]){2}[0-9.]*$", _at_a_digit(lambda *_: "")),
    "a digit added": _in_a_number(r"^[^E]*$", _at_a_digit(lambda rng, digit: rng.choice("123456789") + digit)),
    "two columns swapped": _columns_swapped,
    "two rows swapped": _rows_swapped,
    "a fuel, site or basis changed": _word_changed,
    "a notice added": _notice_added,
}
