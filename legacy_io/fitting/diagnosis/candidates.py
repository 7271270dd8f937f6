"""The changes of one or two inputs with which a deck would print what the scan shows."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from string import digits

from ...cards.case import Key
from ...cards.fields import Value
from ..method.least_squares import LeastSquares
from ..method.one_input import best_value, is_sensible, refine_input, support
from ..method.rounding import Preference, digit_price, digits_of, last_unit, rounded, shortest
from ..method.structure import differing_echoes
from ..method.targets import Targets
from ..method.trial import Trial, is_quantity, is_text

_NEAR_SLIPS = 3
_FIRST_STEPS = 4  # candidates that are also tried for all items at once
_FEW_DIGITS = 3  # of a value that the deck has left blank
_SPARE = 0.05  # of a value's last digit: it is round by design if the printout would not let it be off by so much
_SPARE_FOR_ONE = 0.15  # the same, for a value that has other grounds too, but explains one number only


@dataclass(frozen=True, eq=False)
class Candidate:
    """Another value for one input. That may be an array, or the same input of every item."""

    changes: dict[Key, Value | None]
    trial: Trial
    misfit: float
    is_echo: bool  # the printout shows the value

    @property
    def key(self) -> Key:
        return next(iter(self.changes))


def slips(value: float) -> set[float]:
    """What a typist may have meant: one digit other, added or left out, two exchanged, another point or sign."""
    whole, _, fraction = f"{abs(value):.10f}".rstrip("0").partition(".")
    typed = f"{whole}.{fraction}"
    texts = {
        typed[:at] + digit + typed[at + gap :] for at in range(len(typed) + 1) for gap in (0, 1) for digit in digits
    }
    texts |= {typed[:at] + typed[at + 1 :] for at in range(len(typed))}
    texts |= {typed[:at] + typed[at : at + 2][::-1] + typed[at + 2 :] for at in range(len(typed))}
    values = {float(text) * (-1 if value < 0 else 1) for text in texts if text.strip(".")}
    return values | {0.0, -value} | {float(f"{value * 10.0**power:.10g}") for power in range(-6, 7)}


def echoed(deck: Trial, targets: Targets) -> list[Candidate]:
    """The values that the printout shows, one by one and for a whole array or all items. The best come first."""
    shown = differing_echoes(deck, targets.only(~targets.are_halves(deck)))
    arrays: dict[str, dict[Key, Value | None]] = defaultdict(dict)
    for key, value in shown.items():
        arrays[key[0]][key] = value
    found = [candidate(deck, changes, targets, is_echo=True) for changes in arrays.values() if len(changes) > 1]
    for key, value in shown.items():
        trial = deck.changed({key: value})
        if trial.evaluation:
            # An echo may be rounded, and the other numbers then give the further digits.
            finer = _punched(deck, refine_input(trial, key, targets), key, targets)
            is_finer = key not in differing_echoes(finer, targets) and targets.misfit(finer) < targets.misfit(trial)
            found.append(candidate(deck, {key: finer.value(key) if is_finer else value}, targets, is_echo=True))
    return _best_first(deck, found, targets)


def fitted(deck: Trial, targets: Targets, *, of_items: bool = True) -> list[Candidate]:
    """Each input with its best value, if that does better than the deck's. The best come first."""
    items = {target.source.item for target in targets.only(targets.missed(deck)).targets}
    keys = [key for key in deck.inputs() if not deck.item_of(key) or (of_items and {0, deck.item_of(key)} & items)]
    found = [each for key in keys if not deck.work.spent for each in _other_values(deck, key, targets)]
    found = _best_first(deck, found, targets)
    return _best_first(deck, [*found, *_for_all_items(deck, found[:_FIRST_STEPS], targets)], targets)


def _other_values(deck: Trial, key: Key, targets: Targets) -> Iterator[Candidate]:
    field = deck.field(key)
    if is_text(field):
        return
    agreeing, missed = support(deck, key, targets)  # if most agree, it can be wrong only by a little
    best = (refine_input if agreeing > missed else best_value)(deck, key, targets)
    if best is not deck:
        found = candidate(deck, {key: _punched(deck, best, key, targets).value(key)}, targets)
        if is_sensible(deck, key, found.trial.value(key)):
            yield found
    # To a dialogue, giving the default is not always the same as giving nothing.
    if deck.model.deck.dialogue and deck.given(key) is not None and (field.default is not None or field.follows):
        yield candidate(deck, {key: None}, targets)


def fit_together(deck: Trial, first: Candidate, second: Candidate, targets: Targets) -> tuple[Candidate, Candidate]:
    """Fit two inputs together, as those must be that move the same numbers."""
    keys = [each.key for each in (first, second) if not each.is_echo and len(each.changes) == 1]
    if len(keys) < 2 or not all(is_quantity(deck.field(key)) for key in keys) or not targets.missed(second.trial).any():
        return first, second
    solver = LeastSquares(targets)
    preferred = {key: Preference(deck.value(key), is_guess=True) for key in keys}
    trial = rounded(solver.solved(second.trial, keys), keys, solver, preferred)
    for key in keys:
        trial = _punched(deck, trial, key, targets)
    if targets.misfit(trial) >= second.misfit:
        return first, second
    first = candidate(deck, {first.key: trial.value(first.key)}, targets)
    return first, candidate(first.trial, {second.key: trial.value(second.key)}, targets)


def candidate(deck: Trial, changes: dict[Key, Value | None], targets: Targets, *, is_echo: bool = False) -> Candidate:
    trial = deck.changed(changes)
    return Candidate(changes, trial, targets.misfit(trial), is_echo)


def _best_first(deck: Trial, found: Sequence[Candidate], targets: Targets) -> list[Candidate]:
    better = [each for each in found if each.misfit < targets.misfit(deck) - 1e-6]
    return sorted(
        better, key=lambda each: each.misfit + digit_price(targets) * (oddness(deck, each) + len(each.changes) / 10)
    )


def _for_all_items(deck: Trial, found: Sequence[Candidate], targets: Targets) -> Iterator[Candidate]:
    """The same candidates for all items at once, since one wrong value may have been punched for each."""
    for each in found:
        (name, index) = each.key
        value = each.changes[each.key]
        same = [key for key in deck.inputs() if key[0] == name and key[1][1:] == index[1:]]
        given = {deck.given(key) for key in same}
        if deck.item_of(each.key) and len(same) > 1 and len(given) == 1 and None not in given:
            yield candidate(deck, dict.fromkeys(same, value), targets)


def _punched(deck: Trial, trial: Trial, key: Key, targets: Targets) -> Trial:
    """The trial with the likeliest of the values that do as well: the default, a slip, or the shortest."""
    if not is_quantity(deck.field(key)):
        return trial
    near = sorted(slips(deck.value(key)), key=lambda slip: abs(slip - trial.value(key)))[:_NEAR_SLIPS]
    return shortest(trial, key, targets, [deck.changed({key: None}).value(key), *sorted(near, key=digits_of)])


def is_slip(deck: Trial, change: Candidate) -> bool:
    """Whether one mistake at the punch leads from the candidate's value to the deck's."""
    key = change.key
    value = change.changes[change.key]
    if change.is_echo or value is None or not is_quantity(deck.field(key)):
        return True
    if deck.given(key) is None:  # a default stands in for a constant of the program as easily as for a lost value
        return False
    return value in slips(deck.value(key)) or value == deck.changed({key: None}).value(key)


def oddness(deck: Trial, change: Candidate) -> int:
    """How many digits of its value nothing but the fit supports."""
    return 0 if is_slip(deck, change) else digits_of(change.changes[change.key])


def is_believable(deck: Trial, change: Candidate, final: Trial, targets: Targets) -> bool:
    """Whether a change is a slip, or is round. Some value of some input can mimic nearly any change of the program."""
    key = change.key
    value = final.value(change.key)
    is_short = digits_of(value) <= _FEW_DIGITS
    is_printed = bool((targets.missed(deck) & (targets.shown == value)).any())
    if is_slip(deck, change) or not value or is_printed or (is_short and not deck.value(key)):
        return True
    if deck.given(key) is None and deck.value(key) and not is_short:  # among many defaults, one is round by chance
        return False
    return _is_sharp(change, final, targets, _SPARE)


def is_no_accident(change: Candidate, targets: Targets) -> bool:
    """Whether so short a value would seldom explain a number that differs for some other reason."""
    is_fitted = is_quantity(change.trial.field(change.key)) and change.changes[change.key]
    return not is_fitted or _is_sharp(change, change.trial, targets, _SPARE_FOR_ONE)


def _is_sharp(change: Candidate, final: Trial, targets: Targets, spare: float) -> bool:
    value = final.value(change.key)
    beside = (value + side * spare * last_unit(value) for side in (-1, 1))
    others = (final.changed(dict.fromkeys(change.changes, each)) for each in beside)
    return all(targets.misfit(other) > targets.misfit(final) for other in others)
