"""The first two steps from a printout to a case: settle its structure, and read the inputs that it echoes."""

import random
from collections.abc import Collection, Iterable, Mapping
from itertools import product
from typing import TypeVar

from ...cards.case import NAMED_SCHEMA, Case, Key
from ...cards.entries import Entry
from ...cards.fields import Field, Value
from ...messages import Place
from ...program.model import AnyModel
from ...program.outline import Outline
from .printout import Printout
from .targets import Target, Targets
from .trial import RECOVERED, Changes, Trial, Work, bounds, is_quantity, is_text, typical

T = TypeVar("T")

_TEXT_MARK = "X"  # so that an unknown text has a place in the report
_NOT_ROUND = 1.0234  # a round starting value could pair with a page number or a speck
_MOST_STARTS = 200


def outline_of(printout: Printout, items: int = 1) -> Outline:
    """A flat deck needs no outline of its own: all its inputs are to be fitted."""
    if printout.outline:
        return printout.outline
    model = printout.model
    outline = Outline(items=items if printout.model.item else 0)
    for field in model.fields:
        if field.name != model.deck.count and not is_text(field):
            counts = [outline.items] if field.item else []
            if field.size:
                counts.append(field.size)
            for index in product(*(range(1, count + 1) for count in counts)):
                outline.guess(field.name, *index)
    return outline


def starting_values(model: AnyModel, outline: Outline) -> dict[Key, Value | None]:
    """The values to start from, by the outline and the declarations. An input that has a default stays blank."""

    def start(field: Field) -> Value | None:
        return None if field.default is not None or field.follows else typical(field)

    guesses = {key: start(model.by_name[key[0]]) if guess is None else guess for key, guess in outline.guessed.items()}
    return {**guesses, **outline.settled}


def trial_of(model: AnyModel, items: int, values: Changes, arithmetic: str, work: Work) -> Trial:
    case = Case(model.by_name, RECOVERED)
    place = Place(RECOVERED)
    case.items, case.schema = items, NAMED_SCHEMA
    count: Changes = {(model.deck.count, ()): items} if model.deck.count else {}
    for (name, index), value in {**values, **count}.items():
        if value is not None:
            case.put_entry(name, index, Entry(value, place))
    return Trial(model, case, arithmetic, work)


def first_trial(model: AnyModel, outline: Outline, arithmetic: str, work: Work) -> Trial | None:
    """A case of the printout's structure, if one can be found that runs."""
    return _running(trial_of(model, outline.items, starting_values(model, outline), arithmetic, work), outline.guessed)


def scale_at_random(trial: Trial, keys: Iterable[Key], rng: random.Random, spread: float) -> Trial:
    """Multiply each of these inputs by a random factor, whose logarithm has up to this spread."""
    changes: dict[Key, Value] = {}
    for key in keys:
        field = trial.field(key)
        if field.choices:
            changes[key] = rng.choice(list(field.choices))
        else:
            low, high = bounds(field)
            value = float(f"{(trial.value(key) or typical(field)) * rng.lognormvariate(0, spread * rng.random()):.3g}")
            changes[key] = field.kind(value) if low < value < high else trial.value(key)
    return trial.changed(changes)


def _running(trial: Trial, loose: Collection[Key]) -> Trial | None:
    """The trial, or one with other values of the `loose` inputs if the program refuses it."""
    if trial.evaluation:
        return trial
    if not loose:
        return None
    rng = random.Random(0)
    others = (scale_at_random(trial, loose, rng, 1 + at / 10) for at in range(_MOST_STARTS))
    return next((other for other in others if other.evaluation), None)


def with_changes(trial: Trial, changes: Changes, loose: Collection[Key] = ()) -> Trial:
    """Make all the changes that the program takes. To that end, the `loose` inputs may get other values."""
    changes = {key: value for key, value in changes.items() if value is None or is_valid(trial.field(key), value)}
    if whole := _running(trial.changed(changes), loose):
        return whole
    for key, value in [*changes.items()] * 2:  # one may be taken only after another
        other = trial.changed({key: value})
        trial = other if other.evaluation else trial
    return trial


def is_valid(field: Field, value: Value) -> bool:
    if field.choices:
        return value in field.choices
    return isinstance(value, str) or not field.valid or field.valid.admits(value)


def echoes(targets: Targets) -> dict[Key, Target]:
    """For each input that is printed, the reading that most of its places agree on, or else the most precise."""
    places = {key: [targets.targets[at] for at in found] for key, found in targets.echoing.items()}

    def support(target: Target) -> tuple[int, float]:
        assert target.source.echo
        others = places[target.source.echo]
        return sum(abs(other.shown - target.shown) <= other.last_place / 2 for other in others), -target.last_place

    return {key: max(found, key=support) for key, found in places.items()}


def differing_echoes(trial: Trial, targets: Targets) -> dict[Key, Value]:
    """The inputs that the printout shows otherwise, each with the value that it shows."""
    echoed = {key: echo for key, echo in echoes(targets).items() if key[0] != trial.model.deck.count}
    missed = Targets(list(echoed.values()), noisy=targets.noisy).missed(trial)
    return {key: as_punched(trial, key, echo) for (key, echo), miss in zip(echoed.items(), missed, strict=True) if miss}


def as_punched(trial: Trial, key: Key, echo: Target) -> Value:
    """The shortest value that prints so. An IBM machine echoes 696.9 as 696.8999."""
    if not is_quantity(trial.field(key)):
        return round(echo.shown)
    machine = trial.model.arithmetic
    real = machine.real if trial.arithmetic == "original" and abs(echo.shown) < machine.largest / 2 else float
    values = [float(f"{echo.shown:.{digits}g}") for digits in range(1, 13)]
    return next((value for value in values if abs(float(real(value)) - echo.shown) <= echo.last_place / 2), values[-1])


def first_reading(
    printout: Printout, outline: Outline, start: Trial, given: Collection[Key] = ()
) -> tuple[Trial, Targets, dict[Key, Target]]:
    """The start with its echoes read, its targets, and those echoes.

    An outline's first guesses print every page. With the echoes read a page may go, but its echoes still count.
    """
    trial, first = with_echoes_read(printout, outline, start, given, first=True)
    trial, targets = with_echoes_read(printout, outline, trial, given)
    printed = {each.source.echo for each in printout.traced(trial).printed}
    on_lost_pages = {key: echo for key, echo in echoes(first).items() if key not in printed}
    return trial, targets, on_lost_pages | echoes(targets)


def with_echoes_read(
    printout: Printout, outline: Outline, trial: Trial, given: Collection[Key] = (), *, first: bool = False
) -> tuple[Trial, Targets]:
    """The `given` inputs come from a deck, and give way only to a clean printout that shows another value."""
    guessed = [key for key in outline.guessed if key not in given]
    odd = trial.changed({key: trial.given(key) * _NOT_ROUND for key in guessed if isinstance(trial.given(key), float)})
    targets = printout.paired(odd if first and odd.evaluation else trial).targets
    echoed = echoes(targets)
    changes = {key: as_punched(trial, key, echoed[key]) for key in guessed if key in echoed and trial.given(key)}
    for key, value in differing_echoes(trial, targets).items():
        if not (targets.noisy and (key in given or (key in outline.settled and isinstance(value, int)))):
            changes[key] = value
    changes = {key: value for key, value in changes.items() if value != trial.given(key)}
    return with_changes(trial, changes, [key for key in guessed if key not in echoed]) if changes else trial, targets


def with_texts_read(printout: Printout, trial: Trial, given: Collection[Key] = ()) -> Trial:
    """The titles, and all other texts too if the program has no outline to read them."""
    unread = [key for key in trial.inputs() if is_text(trial.field(key)) and key not in given]
    unread = [key for key in unread if trial.field(key).is_title or not printout.outline]
    if not unread:
        return trial
    texts = printout.paired(with_changes(trial, {key: _TEXT_MARK for key in unread if not trial.value(key)})).texts()
    fitting = {key: texts[key][: trial.field(key).width or None].rstrip() for key in unread if key in texts}
    return with_changes(trial, {key: text for key, text in fitting.items() if text and text.isprintable()})


def renumbered(values: Mapping[Key, T], model: AnyModel, numbers: Mapping[int, int]) -> dict[Key, T]:
    """The values with each item under its new number. One that has none is left out."""
    return {
        (name, (numbers[index[0]], *index[1:]) if model.by_name[name].item else index): value
        for (name, index), value in values.items()
        if not model.by_name[name].item or index[0] in numbers
    }
