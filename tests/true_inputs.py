"""What a recovery claims, beside the deck that made its printout."""

from typing import NamedTuple

from legacy_io.fitting.method.likeness import likeness
from legacy_io.fitting.method.structure import renumbered
from legacy_io.fitting.method.trial import Trial, Work, is_text, name_of
from legacy_io.fitting.recovery.marks import Mark
from legacy_io.job.load import Options, load_text, text_of

CLAIMS = (Mark.READ, Mark.FITTED)
_TENTH = 0.1
_AS_ZERO = 1e-5  # a COMPARE card gives less than this to open a list whose second year is 0


class Claim(NamedTuple):
    name: str
    mark: Mark
    value: object
    true: object


def claims(deck, recovery):
    """One for each number or code that is marked read or fitted. Ranked items pair by their likeness."""
    found, loaded = recovery._trial, load_text(text_of(deck.encode(), "deck", None), Options())
    true = Trial(loaded.model, loaded.model.deck.as_named(loaded.case), found.arithmetic, Work(1))
    values = {key: true.value(key) for key in true.inputs()}
    if (outline := recovery._printout.outline) and outline.ranking:
        alike = likeness(recovery._printout, true)
        values = renumbered(values, true.model, {own: at for at, own in alike.items.items()} if alike else {})
    marks = {each.name: each.mark for each in recovery.inputs}
    for key in found.inputs():
        if key in values and not is_text(found.field(key)) and marks[name_of(key)] in CLAIMS:
            yield Claim(name_of(key), marks[name_of(key)], found.value(key), values[key])


def is_wrong(claim):
    """Whether it is off by more than a tenth, or is another code or whole number."""
    if isinstance(claim.true, float) and isinstance(claim.value, int | float):
        return abs(claim.value - claim.true) > max(_TENTH * abs(claim.true), _AS_ZERO)
    return claim.value != claim.true
