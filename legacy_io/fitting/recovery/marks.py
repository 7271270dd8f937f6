"""What each input of a recovered case rests on. An input is not determined until the evidence shows more."""

from collections.abc import Collection, Iterator, Sequence
from enum import StrEnum

from ...cards.case import Key
from ...program.outline import Outline
from ..method.one_input import other_codes
from ..method.printout import Printout
from ..method.targets import Targets
from ..method.trial import Trial, is_quantity, is_text
from .all_inputs import parts
from .evidence import InputEvidence

# Each is a chance that a value is as round as it is by accident.
_RARE = 0.003
_UNLIKELY = 0.3


class Mark(StrEnum):
    """What a recovered value rests on.

    Attributes:
        READ: The printout shows it, and nothing contradicts that.
        FITTED: The printed results fix it to within a tenth.
        OPEN: It is not determined, and its value is only assumed.
        GIVEN: The deck that was given has it, and the printout does not contradict it.
    """

    READ = "read from the printout"
    FITTED = "fitted"
    OPEN = "not determined"
    GIVEN = "from the deck"


def marks(
    printout: Printout, outline: Outline, trial: Trial, targets: Targets, given: Collection[Key]
) -> dict[Key, Mark]:
    """The mark of every input. `given` are those that still have the value that `--from` gave them."""
    found = dict.fromkeys(given, Mark.GIVEN)
    covered = printout.judged(trial).covered
    for each in printout.traced(trial).printed:
        if each.source.is_text and each.source.echo and (each.line in covered or not trial.value(each.source.echo)):
            found[each.source.echo] = Mark.READ
    found |= dict.fromkeys(_plainly_blank(printout, trial), Mark.READ)
    for keys, part in parts(trial, outline, targets):
        if not part.targets:
            continue
        keys = [key for key in keys if not is_text(trial.field(key))]
        numbers = [key for key in keys if _is_number(trial, key, outline, part) and found.get(key) is not Mark.READ]
        found.update(_of_numbers(trial, numbers, outline, part, given))
        for key in keys:
            if key not in found and key not in numbers and _is_evident_code(printout, trial, key, outline, part):
                found[key] = Mark.FITTED if key in outline.guessed else Mark.READ
    return {key: found.get(key, Mark.OPEN) for key in trial.inputs()}


def _is_number(trial: Trial, key: Key, outline: Outline, targets: Targets) -> bool:
    """Whether it is a quantity, or a whole number that is fitted or echoed like one, and shapes no table."""
    field = trial.field(key)
    if field.choices or is_quantity(field):
        return not field.choices
    return key not in outline.settled and (key in outline.guessed or key in targets.echoing)


def _of_numbers(
    trial: Trial, keys: Sequence[Key], outline: Outline, targets: Targets, given: Collection[Key]
) -> Iterator[tuple[Key, Mark]]:
    keys = [key for key in keys if key not in given or key in targets.echoing]
    evidence = InputEvidence(trial, keys, targets, outline)
    for at, key in enumerate(keys):
        if evidence.is_contradicted(at):
            continue
        if evidence.is_read(at):
            yield key, Mark.READ
            continue
        if key in given or not evidence.is_borne_out(at):
            continue
        if key in outline.stand_ins and not evidence.is_round(at, _RARE):
            continue
        if evidence.is_shown(at):
            yield key, Mark.READ
        elif not targets.noisy or evidence.is_round(at, _UNLIKELY):  # a fit to OCR errors is seldom round
            yield key, Mark.FITTED


def _plainly_blank(printout: Printout, trial: Trial) -> Iterator[Key]:
    """The blank inputs that would bring lines of their own into the scan, if they were given."""
    lines = printout.lines(trial)
    covered = printout.judged(trial).covered
    blank = [key for key in trial.inputs() if trial.given(key) is None and trial.field(key).follows]
    bring_lines = set()
    for name, key in {key[0]: key for key in blank}.items():
        other = trial.changed({key: trial.value(key)})
        if other.evaluation and len(others := printout.lines(other)) != len(lines):
            first = next(
                (at for at, pair in enumerate(zip(lines, others, strict=False)) if pair[0] != pair[1]), len(lines)
            )
            if first <= max(covered, default=-1):
                bring_lines.add(name)
    return (key for key in blank if key[0] in bring_lines)


def _is_evident_code(printout: Printout, trial: Trial, key: Key, outline: Outline, targets: Targets) -> bool:
    """Whether every other code, or neighbouring whole number, would show in the scan and fit it worse."""
    if key in outline.stand_ins or targets.missed(trial)[targets.echoing.get(key, [])].any():
        return False
    sound = targets.only(target.in_place for target in targets.targets)
    for code in other_codes(trial, key, reach=2):
        other = trial.changed({key: code})
        if not other.evaluation:
            continue
        moved = ~(abs(sound.values(other) - sound.values(trial)) < sound.last_place / 2)
        for_ours = (moved & ~sound.far(trial)).sum()
        if targets.noisy and moved.any() and 2 * for_ours <= moved.sum():
            return False
        if targets.misfit(other) <= targets.misfit(trial) and printout.looks_the_same(other, trial):
            return False
    return True
