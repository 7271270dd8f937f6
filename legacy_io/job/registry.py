"""The installed programs, and telling them apart by the content of a deck."""

from collections.abc import Sequence
from functools import cache
from importlib import import_module
from importlib.metadata import entry_points
from pathlib import Path
from typing import Any, NoReturn

from ..archive.card import Card
from ..messages import DeckError, Message, Place, refuse
from ..program.declaration import faults_of_model
from ..program.model import Model
from ..program.registration import Program
from ..wording import suggestion
from .common_cause import trial_reading

ENTRY_POINT_GROUP = "legacy_io.programs"

_CARDS_TO_RECOGNISE = 400
_LEAST_SCORE = 0.3
_LEAST_LEAD = 0.15


class NotADeck(DeckError):
    """Raised for a file that is for none of the installed programs. It has one message, of one line."""

    def __reduce__(self) -> tuple[type[DeckError], tuple[tuple[Message, ...]]]:
        return NotADeck, (self.messages,)


@cache
def _discover() -> tuple[dict[str, Program], list[str]]:
    found = {program.name: program for program in import_module("legacy_io.models").PROGRAMS}
    problems = []
    for entry in entry_points(group=ENTRY_POINT_GROUP):
        try:
            program = entry.load()
            if not isinstance(program, Program):
                raise TypeError("it is not a Program")
            if found.setdefault(program.name, program) is not program:
                raise ValueError(f"the name {program.name} is taken")
        except Exception as problem:  # another package's fault must not stop the other programs
            problems.append(f"the program {entry.name} ({entry.value}) cannot be loaded: {problem}")
    return found, problems


def programs() -> dict[str, Program]:
    return _discover()[0]


def broken_programs() -> list[str]:
    return _discover()[1]


def _installed() -> str:
    return "; ".join([", ".join(programs()), *broken_programs()])


def find(name: str) -> Program:
    for program in programs().values():
        if program.name.lower() == name.lower():
            return program
    refuse(f"no program is named {name!r} (there are {_installed()}){suggestion(name, list(programs()))}", "")


def refuse_declaration(program: Program, fault: str) -> NoReturn:
    refuse(f"the program {program.name} is declared wrongly: {fault}", "")


@cache
def model_of(program: Program) -> Model[Any, Any]:
    try:
        model = program.load()
        if not isinstance(model, Model):
            raise TypeError("load() must give a Model")
        faults = list(faults_of_model(model))
    except Exception as problem:  # in another package's code
        faults = [str(problem)]
    if faults:
        refuse_declaration(program, "; ".join(faults))
    return model


def candidates(cards: Sequence[Card]) -> list[Program]:
    """The programs that these cards may be for: none, one, or several that fit about equally well.

    Where the first cards leave a doubt, the whole deck settles it. Of several programs that claim it, those that can
    read it come first. One that only thinks it possible must read it without a single warning.
    """
    lines = [card.text[:200] for card in cards[:_CARDS_TO_RECOGNISE]]
    scores = {program: program.recognise(lines) for program in programs().values()}
    claims = [program for program, score in scores.items() if score >= _LEAST_SCORE]
    if not claims:
        return [program for program, score in scores.items() if score > 0 and _warnings(program, cards) == 0]
    if len(claims) > 1:
        claims = [program for program in claims if _warnings(program, cards) is not None] or claims
    best = max(scores[program] for program in claims)
    return [program for program in claims if scores[program] >= best - _LEAST_LEAD]


def _warnings(program: Program, cards: Sequence[Card]) -> int | None:
    try:
        return trial_reading(model_of(program), cards, whole=True)
    except Exception:  # another package's fault, on a deck that may not be its own
        return None


def recognise(cards: Sequence[Card], name: str) -> Program:
    found = candidates(cards)
    if not found:
        text = (
            f"this is not a deck for any of our programs ({_installed()}); `compare read` reads another program's "
            "cards, and if it is a damaged deck of ours, name the program with --program"
        )
        raise NotADeck([Message("error", text, Place(name))])
    if len(found) > 1:
        either = " or ".join(program.name for program in found)
        first = next(card for card in cards if not card.is_blank)
        refuse(f"this could be a deck for {either}; name the program with --program", first.place())
    return found[0]


def samples(program: Program, suffix: str = ".dat") -> dict[str, Path]:
    """The program's sample decks by name, the main one first. Its examples end in .toml."""
    paths = sorted(program.decks.glob(f"*{suffix}")) if program.decks else []
    return {path.stem: path for path in sorted(paths, key=lambda path: path.stem != program.sample)}


def samples_and_examples(program: Program) -> dict[str, Path]:
    return samples(program) | samples(program, ".toml")


def sample_named(name: str) -> Path:
    """The file for `PROGRAM` or `PROGRAM/NAME`."""
    program, _, deck = name.partition("/")
    decks = samples_and_examples(find(program))
    wanted = deck.removesuffix(".dat").removesuffix(".toml") or next(iter(decks), "")
    if wanted not in decks:
        refuse(f"{program} has no sample named {deck!r}; it has {', '.join(decks) or 'none'}", "")
    return decks[wanted]
