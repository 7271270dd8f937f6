"""The structure of a deck whose program has no outline: how many items it has, and how long its tables are."""

from collections.abc import Iterable

from ...diffing.findings import Verdict
from ...program.outline import Outline
from ..method.printout import Printout
from ..method.structure import first_trial, outline_of
from ..method.trial import Trial, Work, bounds

_LONGEST = 200
_PATIENCE = 5  # further lengths, that are tried after the best so far


def measured_outline(printout: Printout, arithmetic: str, work: Work) -> Outline:
    """An outline in which each count has the value with which most numbers have a partner, and fewest have none."""
    model = printout.model
    counts = range(1, _LONGEST if model.item else 2)
    trials = ((count, first_trial(model, outline_of(printout, count), arithmetic, work)) for count in counts)
    outline = outline_of(printout, _best(printout, trials) or 1)
    trial = first_trial(model, outline, arithmetic, work)
    for key in list(outline.guessed):
        field = model.by_name[key[0]]
        if trial is None or field.kind is not int or field.choices:
            continue
        longer = trial.changed({key: trial.value(key) + 1})
        if longer.evaluation and len(printout.lines(longer)) != len(printout.lines(trial)):
            low, high = bounds(field)
            lengths = range(int(max(low, 0)), int(min(high, _LONGEST)) + 1)
            if length := _best(printout, [(length, trial.changed({key: length})) for length in lengths]):
                trial = trial.changed({key: length})
                outline.settled[key] = length
                del outline.guessed[key]
    return outline


def _best(printout: Printout, trials: Iterable[tuple[int, Trial | None]]) -> int | None:
    scores: dict[int, int] = {}
    for tried, (count, trial) in enumerate(trials):
        if trial and trial.evaluation:
            findings = [cell.finding for cell in printout.judged(trial).cells]
            paired = sum(bool(finding.ours and finding.scan) for finding in findings)
            scores[count] = 3 * paired - len(findings) + sum(finding.verdict is Verdict.SAME for finding in findings)
        if count > max(scores, key=scores.__getitem__, default=count - tried) + _PATIENCE:
            break
    return max(scores, key=scores.__getitem__, default=None)
