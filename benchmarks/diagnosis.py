"""Whether the diff names the wrong input, and no innocent one: mistyped decks against the real scans, and printouts
that no input explains."""

import argparse
import inspect
import os
import random
import re
import sys
import time
from collections import Counter
from contextlib import contextmanager, suppress
from functools import partial
from importlib.resources import files

import legacy_io
from benchmarks import unlike_decks
from legacy_io.diffing.findings import CONFIRMING
from legacy_io.job.dataclass_walk import used_values
from legacy_io.job.load import Options, load_text, text_of
from tests import random_decks
from tests.smudge import smudge
from tests.support import SAMPLES

_FIGURE = re.compile(r"[0-9]*\.[0-9]*")


def _typed(value):
    return f"{value:.10f}".rstrip("0").rstrip(".")


def _digit(rng, value):
    text = _typed(value)
    at = rng.choice([at for at, character in enumerate(text) if character.isdigit()])
    return float(text[:at] + rng.choice("0123456789".replace(text[at], "")) + text[at + 1 :])


def _transposition(rng, value):
    text = _typed(value)
    at = rng.choice([at for at in range(len(text) - 1) if text[at : at + 2].isdigit()] or [len(text)])
    return float(text[:at] + text[at : at + 2][::-1] + text[at + 2 :])


SLIPS = {
    "digit": _digit,
    "transposition": _transposition,
    "point": lambda rng, value: float(f"{value * rng.choice([0.1, 10]):.10g}"),
    "unit": lambda rng, value: float(f"{value * rng.choice([100, 1000, 0.001, 12, 1 / 2.2046]):.5g}"),
    "blank": None,
    "code": None,
}


def _number_at(lines, finding):
    return lines[finding.line - 1][max(0, finding.column - 2) : finding.column + len(finding.ours)]


class Sample:
    """A program's sample deck and its real scan, without the known departures."""

    def __init__(self, program):
        self.program = program
        self.deck = (files("legacy_io.decks") / f"{SAMPLES[program]}.dat").read_bytes()
        self.scan = (files("legacy_io.expected") / f"{SAMPLES[program]}.scan.txt").read_bytes()
        self.result = legacy_io.run(self.deck)
        loaded = load_text(text_of(self.deck, "deck", None), Options())
        self.case = loaded.case
        typed = {key for key in used_values(self.result.inputs) if self.case.given(key[0], *key[1]) is not None}
        # FOSSILOM's sample takes every default, so any answer to its menu may be the wrong one.
        self.inputs = {
            key: value
            for key, value in used_values(self.result.inputs).items()
            if (field := loaded.model.by_name.get(key[0])) and key[0] != loaded.model.deck.count
            if (key in typed or (program == "fossilom" and field.original)) and (field.kind is not str or field.choices)
        }
        self._lines = self.result.text.replace("\f", "").split("\n")
        self._confirmed = [f for f in legacy_io.diff(self.deck, self.scan).numbers if f.verdict in CONFIRMING]

    def slipped(self, rng, kind):
        """The name of one input and a wrong value, or None if the input that was drawn has no such slip."""
        (name, index), value = rng.choice(list(self.inputs.items()))
        field = self.case.fields[name]
        if (kind == "code") != (field.kind is not float) and kind != "blank":
            return None
        if kind == "code":
            wrong = rng.choice(list(field.choices or range(max(0, value - 5), value + 6)))
        elif kind == "blank":
            wrong = field.blank
        else:
            wrong = SLIPS[kind](rng, value)
        return (name + (f"[{','.join(map(str, index))}]" if index else ""), wrong) if wrong != value else None

    def shows(self, settings):
        """Whether the deck runs so, and then prints another number where the scan confirms ours."""
        try:
            lines = legacy_io.run(self.deck, set=settings).text.replace("\f", "").split("\n")
        except legacy_io.DeckError:
            return False
        if len(lines) != len(self._lines) and lines[: len(self._lines) - 1] != self._lines[:-1]:  # not just more copies
            return True
        return any(_number_at(lines, f) != _number_at(self._lines, f) for f in self._confirmed)

    def slips(self, rng, count, at_once=1):
        """Settings with so many wrong inputs, each of which shows. The kinds of slip take turns."""
        for number in range(count):
            settings = {}
            for attempt in range(1000):
                kind = list(SLIPS)[(number + attempt // 200 + 2 * len(settings)) % len(SLIPS)]
                slip = self.slipped(rng, kind)
                if (
                    slip
                    and slip[0] not in settings
                    and self.shows(dict([slip]))
                    and self.shows(settings | dict([slip]))
                ):
                    settings |= dict([slip])
                if len(settings) == at_once:
                    yield kind, settings
                    break


def _is_named(name, names):
    return any(name == each or name.startswith(f"{each}[") for each in names)


def _told(comparison):
    suspects = [f"{suspect.name}={suspect.suggested}" for suspect in comparison.suspects]
    return f"{comparison.diagnosis and comparison.diagnosis.kind} {' '.join(suspects)}"


def one_input(sample, rng, count):
    for kind, settings in sample.slips(rng, count):
        (name,) = settings
        found = legacy_io.diff(sample.deck, sample.scan, set=settings)
        names = [suspect.name for suspect in found.suspects if not suspect.second]
        if _is_named(name, names):
            outcome = "named" if len(found.suspects) == len(names) else "named, with an innocent second"
        elif found.suspects:
            outcome = "INNOCENT INPUT NAMED"
        else:
            to_check = found.diagnosis and found.diagnosis.kind in ("ocr_errors", "check_digit")
            outcome = "its echo to be checked" if to_check and name in found.diagnosis.inputs else "not named"
        yield outcome, f"{kind} {settings}: {_told(found)}"


def two_inputs(sample, rng, count):
    for _, settings in sample.slips(rng, count, at_once=2):
        found = legacy_io.diff(sample.deck, sample.scan, set=settings)
        names = [suspect.name for suspect in found.suspects]
        outcome = ("neither named", "one named", "named")[sum(_is_named(name, names) for name in settings)]
        yield outcome, f"{settings}: {_told(found)}"


def _blame(found, label):
    is_open = found.diagnosis and found.diagnosis.kind == "one_number" and found.cause != "input"
    outcome = "left open, with inputs listed" if is_open else "INPUT BLAMED" if found.suspects else "none blamed"
    return outcome, f"{label}: {_told(found)}"


def unrelated(sample, rng, count):
    """A deck that differs from the sample in just one or two inputs is not unrelated, and is left out."""
    for _ in range(count):
        seed = rng.randrange(10**6)
        details = {"compare": {"alternatives": 3}, "fossilom": {"cases": 1}}.get(sample.program, {})
        deck = random_decks.deck(sample.program, seed, **details).encode()
        with suppress(legacy_io.DeckError):
            case = load_text(text_of(deck, "deck", None), Options()).case
            given = [(name, at) for name, each in case.entries.items() for at in each if not case.fields[name].is_title]
            if sum(case.given(name, *at) != sample.inputs.get((name, at)) for name, at in given) > 2:
                yield _blame(legacy_io.diff(deck, sample.scan), f"deck {seed}")


@contextmanager
def _replaced(owner, name, value):
    old = getattr(owner, name)
    setattr(owner, name, value)
    try:
        yield
    finally:
        setattr(owner, name, old)


def _constants_of(module):
    """Each with a function that puts another value in its place for a while."""
    for name, constant in vars(module).items():
        if isinstance(constant, float):
            yield f"{name} {constant}", constant, partial(_replaced, module, name)
    for name, function in inspect.getmembers(module, inspect.isfunction):
        code = function.__code__
        for at, constant in enumerate(code.co_consts if function.__module__ == module.__name__ else ()):

            def replaced(value, function=function, code=code, at=at):
                changed = code.replace(co_consts=(*code.co_consts[:at], value, *code.co_consts[at + 1 :]))
                return _replaced(function, "__code__", changed)

            if isinstance(constant, float) and constant not in (0, 1):
                yield f"{constant} in {name}", constant, replaced


def constants(sample, rng, count):
    """The sample's printout from a program with one constant of its formulas changed."""
    package = f"legacy_io.models.{sample.program}."
    modules = filter(None, (sys.modules.get(package + name) for name in ("engine", "heat", "equipment", "operation")))
    every = [each for module in modules for each in _constants_of(module)]
    for label, constant, replaced in rng.sample(every, min(count, len(every))):
        value = float(f"{constant * rng.choice([0.9, 0.97, 1.03, 1.1]):.3g}")
        with suppress(legacy_io.DeckError):
            with replaced(value):
                printout = legacy_io.run(sample.deck).text
            if printout != sample.result.text:
                yield _blame(legacy_io.diff(sample.deck, printout.encode()), f"{label} as {value}")


def arithmetic(sample, rng, count):
    for _ in range(count):
        seed = rng.randrange(10**6)
        deck = random_decks.deck(
            sample.program, seed, **{"alternatives": 2} if sample.program == "compare" else {}
        ).encode()
        with suppress(legacy_io.DeckError):
            printout = legacy_io.run(deck, arithmetic="double").text
            if printout != legacy_io.run(deck).text:
                yield _blame(legacy_io.diff(deck, printout.encode()), f"deck {seed}")


def noise(sample, rng, count):
    """The right deck, against its own report with synthetic OCR errors and one changed digit."""
    for number in range(count):
        scan = smudge(rng, sample.result.text, change_a_digit=True)
        yield _blame(legacy_io.diff(sample.deck, scan.encode()), f"copy {number}")


def _with_wrong_cards(sample, rng, count, spoil):
    """Unlike decks that still run with a slip of their cards, and then differ from their printouts.

    `spoil` changes the cards, and gives the numbers of those that it has changed.
    """
    for _ in range(30 * count):
        deck = unlike_decks.deck(sample.program, seed := rng.randrange(10**6))
        cards = deck.split("\n")[:-1]
        with suppress(legacy_io.DeckError):
            numbers = spoil(rng, cards)
            wrong, printout = "\n".join([*cards, ""]).encode(), legacy_io.run(deck.encode()).text
            if _FIGURE.findall(legacy_io.run(wrong).text) == _FIGURE.findall(printout):
                continue
            found = legacy_io.diff(wrong, printout.encode())
            if not found.diagnosis:  # a FOSSILOM session has lost a case, whose figures are then set aside
                continue
            told = f"{found.diagnosis.text} {found.diagnosis.next_step}"
            if re.search(rf"[Cc]ards? {' and '.join(map(str, numbers))}\b", told):
                outcome = "named"
            elif {suspect.place.card for suspect in found.suspects}.issuperset(numbers):
                outcome = "named by their inputs"
            else:
                outcome = "OTHER CARDS NAMED" if found.cause == "input" else "not named"
            yield outcome, f"deck {seed}, cards {numbers}: {_told(found)} {told}"
            if not (count := count - 1):
                return


def swapped(sample, rng, count):
    """Half of the pairs are neighbours."""

    def exchange(rng, cards):
        first, second = sorted(rng.sample(range(len(cards)), 2))
        if rng.random() < 0.5:
            second = first + 1
        cards[first], cards[second] = cards[second], cards[first]
        return first + 1, second + 1

    return _with_wrong_cards(sample, rng, count, exchange)


def slid(sample, rng, count):
    """One number moves by a column, into a blank."""

    def slide(rng, cards):
        at = rng.randrange(len(cards))
        card = cards[at] + " "
        if word := rng.choice(list(re.finditer(r"(?<= )[-0-9.]+(?= )", card)) or [None]):
            moved = rng.choice([f"  {word[0]}", f"{word[0]}  "])
            cards[at] = (card[: word.start() - 1] + moved + card[word.end() + 1 :]).rstrip()
        return (at + 1,)

    return _with_wrong_cards(sample, rng, count if sample.program in ("compare", "fep") else 0, slide)


MEASURES = {
    measure.__name__: measure
    for measure in (one_input, two_inputs, swapped, slid, unrelated, constants, arithmetic, noise)
}


def main(arguments):
    for name in arguments.measures:
        total = Counter()
        for program in arguments.program or SAMPLES:
            outcomes, start = Counter(), time.process_time()
            rng = random.Random(f"{arguments.seed} {program} {name}")
            for outcome, details in MEASURES[name](Sample(program), rng, arguments.count):
                outcomes[outcome] += 1
                if arguments.all or outcome not in ("named", "none blamed"):
                    print(f"  {outcome}: {details}", flush=True)
            seconds = (time.process_time() - start) / max(1, outcomes.total())
            print(f"{name}, {program}: {dict(outcomes)} of {outcomes.total()}; {seconds:.1f} processor seconds each")
            total += outcomes
        print(f"{name}, in all: {dict(total)} of {total.total()}\n")


if __name__ == "__main__":
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("measures", nargs="+", choices=MEASURES)
    parser.add_argument("--count", type=int, default=48, help="trials for each program")
    parser.add_argument("--seed", type=int, default=5000, help="the fit was developed on lower seeds")
    parser.add_argument("--program", action="append", choices=SAMPLES)
    parser.add_argument("--all", action="store_true", help="list the trials that went right, too")
    main(parser.parse_args())
