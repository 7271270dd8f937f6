"""The inputs on which no confirmed number depends."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from ...cards.case import Key
from ...diffing.judge.judge import Judged
from ..method.one_input import other_codes
from ..method.printout import Printout
from ..method.targets import Targets
from ..method.trial import Trial, is_quantity, is_text, name_of, typical

_STEPS = (0.3, -0.3, 0.01, -0.01)  # shares of a value; the small ones are for an input with a narrow range
_STEP_FROM_ZERO = 100


def unconfirmed(printout: Printout, deck: Trial, judged: Judged) -> Iterator[str]:
    confirmed = printout.confirmed(deck, judged)
    echoed = {target.source.echo for target in confirmed.targets}
    by_field = defaultdict(list)
    for key in deck.inputs():
        if key not in echoed and not is_text(deck.field(key)) and (deck.given(key) is not None or deck.value(key)):
            by_field[key[0]].append(key)
    for keys in by_field.values():
        yield from map(name_of, _unseen(printout, deck, keys, confirmed, judged))


def _unseen(printout: Printout, deck: Trial, keys: Sequence[Key], confirmed: Targets, judged: Judged) -> list[Key]:
    """The inputs that move no confirmed number. Each is changed for all items at once, which saves runs."""
    items = np.array([target.source.item for target in confirmed.targets], dtype=int)
    at_once = len({deck.item_of(key) for key in keys}) == len(keys)
    left = list(keys)
    for group in [keys] if at_once else [[key] for key in keys]:
        for values in zip(*(_other_values(deck, key) for key in group), strict=False):
            changes = {key: value for key, value in zip(group, values, strict=True) if key in left}
            trial = deck.changed(changes)
            if not changes or deck.work.spent or (trial.evaluation is None and len(changes) == 1):
                continue
            moved = set(items[~(abs(confirmed.values(trial) - confirmed.values(deck)) < confirmed.last_place / 2)])
            if len(changes) > 1 and (0 in moved or trial.evaluation is None):  # no one item is to blame
                return [each for key in left for each in _unseen(printout, deck, [key], confirmed, judged)]
            if not moved and not is_quantity(deck.field(group[0])) and _changes_wording(printout, deck, trial, judged):
                moved = {deck.item_of(key) for key in changes}
            left = [
                key
                for key in left
                if not (key in changes and moved and (len(changes) == 1 or deck.item_of(key) in moved))
            ]
    return left


def _other_values(deck: Trial, key: Key) -> list[Any]:
    if not is_quantity(deck.field(key)):
        return other_codes(deck, key, reach=2)
    value = deck.value(key)
    usual = typical(deck.field(key))
    return [value + share * (value or (usual if usual < 1 else _STEP_FROM_ZERO)) for share in _STEPS]


def _changes_wording(printout: Printout, deck: Trial, trial: Trial, judged: Judged) -> bool:
    lines = zip(printout.lines(deck), printout.lines(trial), strict=False)
    return next((at for at, (old, new) in enumerate(lines) if old != new), -1) in judged.covered
