"""`--from`: the legible values of a deck, laid over the structure of its printout."""

from collections import defaultdict
from dataclasses import replace
from typing import NamedTuple

from ...cards.case import Key
from ...cards.fields import Value
from ...diffing.known import Known
from ...job.load import Loaded
from ...program.outline import Outline
from ..diagnosis.conclusion import conclusion
from ..diagnosis.evidence import is_reprint
from ..method.likeness import likeness
from ..method.printout import Printout
from ..method.structure import is_valid, renumbered, trial_of
from ..method.trial import Trial, is_text
from .all_inputs import fit_all_inputs

_Values = dict[Key, Value | None]


class Start(NamedTuple):
    trial: Trial
    outline: Outline
    given: _Values  # what was taken from the deck
    order: dict[int, int]  # for each item of the printout, its number in the deck


def with_deck(printout: Printout, outline: Outline, start: Trial, deck: Loaded) -> Start:
    model, case = start.model, deck.case
    if not deck.log.errors and Trial(model, case, start.arithmetic, start.work).evaluation:
        case = model.deck.as_named(case)
    ours = Trial(model, case, start.arithmetic, start.work)
    order = {number: number for number in range(1, min(outline.items, case.items) + 1)}
    if (outline.ranking or outline.items != case.items) and (alike := likeness(printout, ours)):
        order = alike.items
    numbers = {number: printed for printed, number in order.items()}

    values = {key: ours.given(key) for key in ours.inputs() if case.has(key[0], *key[1])}
    marks = [card.place(at + 1) for card in deck.cards for at in card.doubts]
    places = {key: case.at(key[0], *key[1]) for key in values}
    spoiled = {key: None for key, at in places.items() if deck.log.is_spoiled(at) or any(map(at.overlaps, marks))}
    legible = {key: value for key, value in values.items() if value not in (None, "") and key not in spoiled}
    legible = {key: value for key, value in legible.items() if is_valid(ours.field(key), value)}
    trial, given = _overlaid(start, renumbered(legible, model, numbers))
    lost = [key for key in renumbered(spoiled, model, numbers) if not is_text(ours.field(key))]
    guessed = {key: None for key in (*lost, *given) if key not in outline.settled and not is_text(ours.field(key))}
    guessed |= {key: None for key in outline.guessed if trial.given(key) is not None or start.given(key) is None}
    return Start(trial, replace(outline, guessed=dict(guessed)), given, order)


def fitted_around(printout: Printout, start: Start) -> Trial:
    """The case that fits and overrules the fewest of the deck's values: none, those that a diagnosis names, or any."""
    trial = fit_all_inputs(printout, start.outline, start.trial, start.given, keep_given=True)
    judged = printout.judged(trial)
    if judged.doubt or is_reprint(judged):
        return trial
    found = conclusion(printout, trial, judged, Known())
    if found.mended or (found.diagnosis and found.diagnosis.kind in ("ocr_errors", "last_digits")):
        return found.mended or trial
    return fit_all_inputs(printout, start.outline, trial, start.given)


def _overlaid(trial: Trial, legible: _Values) -> tuple[Trial, _Values]:
    """One input or array at a time. Where a program takes either a list or a rate, the deck's form replaces ours."""
    values: _Values = {key: value for key in trial.inputs() if (value := trial.given(key)) is not None}
    groups: dict[tuple[str, int], _Values] = defaultdict(dict)
    for key, value in legible.items():
        groups[key[0], trial.item_of(key)][key] = value

    def run(values: _Values) -> Trial:
        return trial_of(trial.model, trial.case.items, values, trial.arithmetic, trial.work)

    if run(values | legible).evaluation:
        return run(values | legible), legible
    given: _Values = {}
    for (_, item), group in [*groups.items()] * 2:  # one may be taken only after another
        ours = [key for key in values if key not in legible and trial.item_of(key) == item]
        for dropped in [None, *dict.fromkeys(name for name, _ in ours)]:
            other = {key: value for key, value in values.items() if key[0] != dropped or key not in ours} | group
            if run(other).evaluation:
                values = other
                given = given | group
                break
    return run(values), given
